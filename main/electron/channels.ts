export const callChannel = 'coilflow:call';
export const eventChannel = 'coilflow:event';
