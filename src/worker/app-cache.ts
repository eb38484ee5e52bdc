/** The app's own files. The service worker answers from it, and the worker adds its runtime. */
export const APP_CACHE = "rivulet-app-v1";
