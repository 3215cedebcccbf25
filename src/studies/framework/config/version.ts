/** Of a config, and of its link. */
export const FORMAT_VERSION = 1;
