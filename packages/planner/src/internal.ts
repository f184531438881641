// For Rotaguard's apps only. Nothing here is kept from one release to the next.
export { assessWithin, secondsToAssess } from './compare.js';
export { type WhatHelps, whatHelps } from './what-helps.js';
export { type Call, peopleToPhone } from './phone-list.js';
export { mend } from './replan/replan.js';
