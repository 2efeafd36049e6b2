import { openTree } from '../formats/devicetree/open';

/** An invented board. */
const SOURCE = `/dts-v1/;
#include <dt-bindings/gpio/gpio.h>
#include <dt-bindings/pwm/pwm.h>

/ {
	model = "Handheld, from a device tree";

	gpio0: gpio@1000 {
		gpio-controller;
		#gpio-cells = <2>;
	};

	pwm0: pwm@2000 {
		#pwm-cells = <3>;
	};

	vsys: regulator-vsys {
		compatible = "regulator-fixed";
		regulator-name = "vsys";
		regulator-min-microvolt = <5000000>;
		regulator-max-microvolt = <5000000>;
		regulator-always-on;
	};

	vcc_3v3: regulator-3v3 {
		compatible = "regulator-fixed";
		regulator-name = "vcc_3v3";
		regulator-min-microvolt = <3300000>;
		regulator-max-microvolt = <3300000>;
		vin-supply = <&vsys>;
		gpio = <&gpio0 1 GPIO_ACTIVE_HIGH>;
		enable-active-high;
		startup-delay-us = <2000>;
	};

	vcc_led: regulator-led {
		compatible = "regulator-fixed";
		regulator-name = "vcc_led";
		regulator-min-microvolt = <12000000>;
		regulator-max-microvolt = <12000000>;
		vin-supply = <&vsys>;
		gpio = <&gpio0 2 GPIO_ACTIVE_HIGH>;
		enable-active-high;
		startup-delay-us = <5000>;
	};

	vcc_cam: regulator-camera {
		compatible = "regulator-fixed";
		regulator-name = "vcc_cam";
		regulator-min-microvolt = <2800000>;
		regulator-max-microvolt = <2800000>;
		vin-supply = <&vcc_3v3>;
		gpio = <&gpio0 3 GPIO_ACTIVE_LOW>;
	};

	backlight: backlight {
		compatible = "pwm-backlight";
		pwms = <&pwm0 0 1000000 0>;
		power-supply = <&vcc_led>;
		enable-gpios = <&gpio0 4 GPIO_ACTIVE_HIGH>;
		brightness-levels = <0 4 8 16 32 64 128 255>;
		default-brightness-level = <6>;
		post-pwm-on-delay-ms = <10>;
		pwm-off-delay-ms = <10>;
	};

	panel {
		compatible = "edp-panel";
		power-supply = <&vcc_3v3>;
		backlight = <&backlight>;
	};

	beeper {
		compatible = "pwm-beeper";
		pwms = <&pwm0 1 1000000 0>;
		beeper-hz = <2000>;
	};

	wifi_pwrseq: wifi-pwrseq {
		compatible = "mmc-pwrseq-simple";
		reset-gpios = <&gpio0 5 GPIO_ACTIVE_LOW>;
		post-power-on-delay-ms = <50>;
	};

	wifi: mmc@3000 {
		vmmc-supply = <&vcc_3v3>;
		mmc-pwrseq = <&wifi_pwrseq>;
	};
};
`;

/** With a mistake that real boards make, in the camera rail's polarity, to show a warning. */
export const HANDHELD_SOURCE = SOURCE.replace('3 GPIO_ACTIVE_LOW', '3 GPIO_ACTIVE_HIGH');

const opened = openTree({ path: 'handheld.dts', bytes: new TextEncoder().encode(SOURCE) }, {});
if (!opened.ok) throw new Error(opened.fault[0]!.message);

export const handheld = opened.value;
