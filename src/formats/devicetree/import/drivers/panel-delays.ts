// The delays of panels, which live in the drivers and not in the tree. All are in ms; one that is left out is 0.
export interface PanelDelays {
  readonly driver: 'panel-simple' | 'panel-edp';
  /** From power to video. For eDP it is `hpd_reliable`. */
  readonly prepare?: number;
  /** The longest that an eDP panel takes to raise HPD. */
  readonly hpdAbsent?: number;
  /** From video to backlight. */
  readonly enable?: number;
  /** From backlight off to the end of video. */
  readonly disable?: number;
  /** The least time without power. */
  readonly unprepare?: number;
}

export const PANEL_DELAYS = new Map<string, PanelDelays>([
  ['auo,b116xw03', { driver: 'panel-simple', prepare: 1, enable: 200, disable: 200, unprepare: 500 }],
  ['boe,nv133fhm-n61', { driver: 'panel-edp', prepare: 15, hpdAbsent: 200, unprepare: 500 }],
  ['boe,nv140fhmn49', { driver: 'panel-edp', prepare: 210, enable: 50, unprepare: 160 }],
  ['chunghwa,claa101wa01a', { driver: 'panel-simple' }],
  ['innolux,at043tn24', { driver: 'panel-simple' }],
  ['innolux,g156hce-l01', { driver: 'panel-simple', prepare: 1, enable: 450, disable: 200, unprepare: 10 }],
  ['innolux,n116bca-ea1', { driver: 'panel-edp', hpdAbsent: 200, enable: 80, disable: 50, unprepare: 500 }],
  ['neweast,wjfh116008a', { driver: 'panel-edp', prepare: 110, enable: 20, unprepare: 500 }],
  ['panel-dpi', { driver: 'panel-simple' }],
  ['sharp,lq123p1jx31', { driver: 'panel-edp', prepare: 110, enable: 50, unprepare: 550 }],
  ['starry,kr122ea0sra', { driver: 'panel-edp', prepare: 210, enable: 50, unprepare: 510 }],
]);

/** The driver finds the figures of an `edp-panel` by its EDID, which no tree has. These are those of a typical one. */
export const TYPICAL_EDP: PanelDelays = { driver: 'panel-edp', hpdAbsent: 200, enable: 50, unprepare: 500 };
