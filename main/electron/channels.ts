export const callChannel = 'coilflow:call';
/** Replies and events share a channel to keep their order, which `invoke` beside `send` does not. */
export const messageChannel = 'coilflow:message';
