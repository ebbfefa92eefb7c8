// Marks a page of the demo that has no drill line of its own.

const login = await fetch("/board/login");
if (login.ok && (await login.json()).drill) {
  document.body.append(Object.assign(document.createElement("strong"), { id: "drill-mark", textContent: "DRILL" }));
}
