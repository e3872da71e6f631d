// The globals that the bundles take from Node's modules. Test runners that imitate a browser remove or replace them:
// under jsdom there is no `TextDecoder`, a timer is a number, and `URL` may lack `canParse`.
export const GLOBALS = {
  /** At the top of each file. */
  declarations: [
    'const {TextDecoder,TextEncoder}=require("node:util");',
    'const {clearInterval,clearTimeout,setImmediate,setInterval,setTimeout}=require("node:timers");',
    'const {URL:__URL}=require("node:url");',
  ].join(''),
  /** `URL` itself stays the program's, so that `instanceof` holds for the URLs that it is given. */
  define: { 'URL.canParse': '__URL.canParse' },
};
