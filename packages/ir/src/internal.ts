// For Rotaguard's other packages only. Nothing here is kept from one release to the next.
export { refuseNearMisses } from './adapter/request.js';
