// Tells a browser that is too old for these pages so. It is no module, and uses nothing newer than ES5, so that it runs
// where the rest cannot. The newest things that the pages use arrived in the versions that it names.

(function () {
  var runs =
    "noModule" in document.createElement("script") &&
    "inert" in document.documentElement &&
    window.AbortSignal &&
    AbortSignal.timeout &&
    window.EventSource &&
    window.reportError &&
    Object.hasOwn &&
    [].findLast;
  var laysOut = window.CSS && CSS.supports && CSS.supports("selector(:has(a))");
  if (runs && laysOut) return;

  function add(parent, tag, text, style) {
    var node = parent.appendChild(document.createElement(tag));
    node.appendChild(document.createTextNode(text));
    node.style.cssText = style;
    return node;
  }

  function tell() {
    var cover = "position:fixed;top:0;right:0;bottom:0;left:0;z-index:1000;overflow:auto;padding:24px;";
    var notice = add(document.body, "div", "", cover + "background:#fff;color:#000;font:22px/1.4 sans-serif");
    var spaced = "margin:0 0 20px;";
    notice.setAttribute("role", "alert");
    add(notice, "h1", "This browser is too old for Hotzone", spaced + "font-size:34px;color:#b00000");
    add(notice, "p", "Do not rely on this screen to show who is inside, or to sound an alarm.", spaced);
    add(notice, "p", "Use Safari 16 (iOS 16), Chrome or Edge 105, Firefox 121, or a later version.", spaced);
    if (!runs) return;
    add(notice, "p", "It can run the page, but parts may be out of place or hidden.", spaced);
    add(notice, "button", "Use it anyway", "min-height:64px").onclick = function () {
      document.body.removeChild(notice);
    };
  }

  if (document.body) tell();
  else window.onload = tell;
})();
