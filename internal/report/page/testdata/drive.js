// Appended to a page, this uses it as a reader would and writes down what it
// sees. The test supplies the steps.

const seen = [];
window.addEventListener("error", (event) => seen.push("error: " + event.message));

function find(selector, text) {
	return [...document.querySelectorAll(selector)].find((e) => (e.dataset.name ?? e.firstChild.textContent) === text);
}

function click(selector, text) {
	const shown = new Promise((resolve) => window.addEventListener("hashchange", resolve, { once: true }));
	find(selector, text).dispatchEvent(new MouseEvent("click", { bubbles: true }));
	return shown;
}

function search(text) {
	const box = document.getElementById("search");
	box.value = text;
	box.dispatchEvent(new Event("input"));
}

function see(selector) {
	const names = [...document.querySelectorAll(selector)].map((e) => e.dataset.name ?? e.firstChild.textContent);
	seen.push(names.join(", "));
}

async function drive(steps) {
	await steps().catch((error) => seen.push("error: " + error.message));
	document.documentElement.textContent = JSON.stringify(seen);
}
