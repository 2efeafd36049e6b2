/** The sequences that a device's driver calls by name. */
export const DEVICE_CALLBACKS = ['power-up', 'power-down', 'suspend', 'resume'] as const;

/** What can be made to fail, by the type of the part. A unit or a target is a `member` of its provider. */
export const CALLBACKS = {
  resource: ['enable', 'disable'],
  device: [...DEVICE_CALLBACKS, 'runtime_resume', 'runtime_suspend'],
  domain: ['power_on', 'power_off'],
  unit: ['enable', 'disable'],
  target: ['post_enable'],
} as const;
