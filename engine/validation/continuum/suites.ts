import { channel } from './channel.ts';
import { cylinder } from './cylinder.ts';
import { crossSlot, slit } from './melt.ts';
import { oneWay, takeOff } from './microbead.ts';
import { order } from './order.ts';

export const continuumSuites = [order, channel, cylinder, oneWay, slit, crossSlot, takeOff];
