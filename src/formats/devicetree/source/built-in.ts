// The macros that a pasted file most often needs from headers that it does not bring.

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const ports = (prefix: string, names: string[]) => names.map((name, index) => `${prefix}${name} ${index}`);
const eight = <T>(make: (index: number) => T) => Array.from({ length: 8 }, (_, index) => make(index));

/** Each as it would follow a #define. A file's own definition wins. */
export const BUILT_IN: readonly string[] = [
  'GPIO_ACTIVE_HIGH 0',
  'GPIO_ACTIVE_LOW 1',
  'GPIO_PUSH_PULL 0',
  'GPIO_SINGLE_ENDED 2',
  'GPIO_LINE_OPEN_SOURCE 0',
  'GPIO_LINE_OPEN_DRAIN 4',
  'GPIO_OPEN_SOURCE 2',
  'GPIO_OPEN_DRAIN 6',
  'GPIO_PERSISTENT 0',
  'GPIO_TRANSITORY 8',
  'GPIO_PULL_UP 16',
  'GPIO_PULL_DOWN 32',
  'GPIO_PULL_DISABLE 64',

  'PWM_POLARITY_NORMAL 0',
  'PWM_POLARITY_INVERTED 1',
  'PWM_NSEC(n) (n)',
  'PWM_USEC(n) ((n) * 1000)',
  'PWM_MSEC(n) ((n) * 1000000)',
  'PWM_SEC(n) ((n) * 1000000000)',
  'PWM_HZ(n) (1000000000 / (n))',
  'PWM_KHZ(n) (1000000 / (n))',

  ...LETTERS.slice(0, 4).flatMap((port, index) => eight((pin) => `RK_P${port}${pin} ${8 * index + pin}`)),
  'RK_FUNC_GPIO 0',
  'TEGRA_GPIO(port, n) (TEGRA_GPIO_PORT_##port * 8 + (n))',
  ...ports('TEGRA_GPIO_PORT_', [...LETTERS, 'AA', 'BB', 'CC', 'DD', 'EE', 'FF']),
  'ASPEED_GPIO(port, n) (ASPEED_GPIO_PORT_##port * 8 + (n))',
  ...ports('ASPEED_GPIO_PORT_', [...LETTERS, 'AA', 'AB', 'AC']),

  'IRQ_TYPE_NONE 0',
  'IRQ_TYPE_EDGE_RISING 1',
  'IRQ_TYPE_EDGE_FALLING 2',
  'IRQ_TYPE_EDGE_BOTH 3',
  'IRQ_TYPE_LEVEL_HIGH 4',
  'IRQ_TYPE_LEVEL_LOW 8',
  'GIC_SPI 0',
  'GIC_PPI 1',

  // The same files must always give the same tree, so there is no clock.
  '__DATE__ "Jan  1 1970"',
  '__TIME__ "00:00:00"',
  '__TIMESTAMP__ "Thu Jan  1 00:00:00 1970"',
];

/** Headers of which nothing is missed. */
export const BUILT_IN_HEADER =
  /(?:^|\/)dt-bindings\/(?:gpio\/(?:|tegra-|aspeed-)gpio|pwm\/pwm|interrupt-controller\/irq)\.h$/;
