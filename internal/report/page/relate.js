// What an attribute needs and what needs it, in a graph of numbered nodes.

// distances maps each node that edges lead to from start to the number of steps.
function distances(start, edges, from, to) {
	const next = Map.groupBy(edges, (edge) => edge[from]);
	const found = new Map([[start, 0]]);
	for (const [node, steps] of found) {
		for (const edge of next.get(node) ?? []) {
			if (!found.has(edge[to])) found.set(edge[to], steps + 1);
		}
	}
	return found;
}

// relate describes each node and edge as the selected node, if any, sees it.
function relate(edges, selected) {
	const needed = distances(selected, edges, "to", "from");
	const needing = distances(selected, edges, "from", "to");
	const steps = (map, node) => map.get(node) ?? Infinity;
	const other = selected < 0 ? "" : "faded";
	return {
		needed,
		needing,
		ofNode(node) {
			if (node === selected) return "selected";
			if (!needed.has(node) && !needing.has(node)) return other;
			return steps(needed, node) <= steps(needing, node) ? "needed" : "needing";
		},
		ofEdge(edge) {
			if (edge.from !== selected && needed.has(edge.from) && needed.has(edge.to)) return "needed";
			return needing.has(edge.from) && needing.has(edge.to) ? "needing" : other;
		},
	};
}

// A larger graph is cut down to the neighbourhood of the selected node.
const legibleNodes = 28;

// nearest returns all direct neighbours, and each further ring that still fits.
function nearest(distanceOf, room) {
	const within = (steps) => [...distanceOf.keys()].filter((node) => distanceOf.get(node) <= steps);
	let steps = 1;
	while (steps < room && within(steps + 1).length <= room) steps++;
	return within(steps);
}

// neighbourhood returns the nodes to draw.
function neighbourhood(graph, { needed, needing }) {
	if (graph.nodes.length <= legibleNodes) return [...graph.nodes.keys()];
	const onCycle = graph.edges.filter((edge) => edge.cycle).map((edge) => edge.from);
	const near = [needed, needing].flatMap((distanceOf) => nearest(distanceOf, legibleNodes / 2));
	return [...new Set([...near, ...onCycle])].sort((a, b) => a - b);
}
