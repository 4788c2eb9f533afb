package dot

import (
	"fmt"
	"math"
	"unicode/utf8"

	"aggen/internal/report/graph"
)

// Lengths are in points, and y grows upwards.
const (
	inch        = 72.0
	fontSize    = 11
	charWidth   = 0.61 * fontSize
	cellHeight  = 22.0
	cellPadding = 14.0
	titleHeight = 24.0
	gap         = 28.0
	rowDistance = 90.0
	maxBow      = 56.0
	arrowLength = 7.0
)

type point struct{ x, y float64 }

func (p point) plus(q point) point { return point{p.x + q.x, p.y + q.y} }
func (p point) String() string     { return fmt.Sprintf("%.0f,%.0f", p.x, p.y) }

type cell struct {
	centre point
	width  float64
}

// A picture is a graph with a cell for each of its places and nodes.
type picture struct {
	*graph.Graph
	origin, size  point
	places, nodes []cell
}

// A row is a line of cells, which are centred once all widths are known.
type row struct {
	cells []*cell
	width float64
}

func (r *row) add(c *cell, text string) {
	c.width = float64(utf8.RuneCountInString(text))*charWidth + cellPadding
	c.centre.x = r.width + c.width/2
	r.cells, r.width = append(r.cells, c), r.width+c.width
}

// arrange puts the children at the bottom, then the locals, then the node.
func arrange(g *graph.Graph) *picture {
	p := &picture{Graph: g, places: make([]cell, len(g.Places)), nodes: make([]cell, len(g.Nodes))}
	var children, locals, parent row
	p.addPlace(&parent, 0)
	for place := 1; place < len(g.Places); place++ {
		p.addPlace(&children, place)
	}
	for i, n := range g.Nodes {
		if n.Place == graph.Local {
			locals.add(&p.nodes[i], label(n))
			locals.width += gap
		}
	}
	title := float64(utf8.RuneCountInString(g.Title))*charWidth*1.3 + gap
	p.size.x = max(children.width, locals.width, parent.width, title) + gap
	y := maxBow
	for _, r := range []row{children, locals, parent} {
		for _, c := range r.cells {
			c.centre = point{c.centre.x + (p.size.x-r.width+gap)/2, y}
		}
		if len(r.cells) > 0 {
			y += rowDistance
		}
	}
	p.size.y = y - rowDistance + maxBow + titleHeight
	return p
}

// addPlace adds inherited attributes, the name, and synthesized attributes.
func (p *picture) addPlace(r *row, place int) {
	attributes := func(syn bool) {
		for i, n := range p.Nodes {
			if n.Place == place && n.Syn == syn {
				r.add(&p.nodes[i], label(n))
			}
		}
	}
	attributes(false)
	r.add(&p.places[place], p.Places[place].Label)
	attributes(true)
	r.width += gap
}

// pack sets the pictures in lines, like words, and returns the size of all.
func pack(pictures []*picture) point {
	var area float64
	for _, p := range pictures {
		area += p.size.x * p.size.y
	}
	lineWidth := math.Sqrt(2 * area)
	var next, size point
	for _, p := range pictures {
		if next.x > 0 && next.x+p.size.x > lineWidth {
			next = point{0, size.y + gap/2}
		}
		p.origin = next
		size = point{max(size.x, next.x+p.size.x), max(size.y, next.y+p.size.y)}
		next.x += p.size.x + gap/2
	}
	for _, p := range pictures {
		p.origin.y = size.y - p.origin.y - p.size.y
	}
	return size
}

// A curve is a cubic Bézier segment, and the tip of the arrow beyond its end.
type curve struct {
	start, end, tip point
	control         [2]point
}

func (c curve) middle() point {
	return point{
		(c.start.x + 3*c.control[0].x + 3*c.control[1].x + c.end.x) / 8,
		(c.start.y + 3*c.control[0].y + 3*c.control[1].y + c.end.y) / 8,
	}
}

// route joins facing sides. Within a row it makes a bow: inside the production
// for a rule, outside for an induced dependency.
func (p *picture) route(e graph.Edge) curve {
	from, to := p.origin.plus(p.nodes[e.From].centre), p.origin.plus(p.nodes[e.To].centre)
	leaves := math.Copysign(1, to.y-from.y)
	enters, reach := -leaves, math.Abs(to.y-from.y)/3
	if from.y == to.y {
		if isChild := p.Nodes[e.From].Place > 0; isChild == e.Induced {
			leaves = -1
		}
		enters, reach = leaves, min(14+math.Abs(to.x-from.x)/10, maxBow-arrowLength)
	}
	// Arrows come in a little to the left of where they go out.
	var c curve
	c.start = from.plus(point{5, leaves * cellHeight / 2})
	c.tip = to.plus(point{-5, enters * cellHeight / 2})
	c.end = c.tip.plus(point{0, enters * arrowLength})
	c.control = [2]point{c.start.plus(point{0, leaves * reach}), c.end.plus(point{0, enters * reach})}
	return c
}
