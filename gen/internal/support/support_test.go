package support

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestSpansActLikeAppend(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var list List[int]
		spans, want, handed := []Span{0}, [][]int{nil}, [][]int{nil}
		for range rapid.IntRange(1, 40).Draw(t, "steps") {
			items := rapid.SliceOfN(rapid.Int(), 0, 12).Draw(t, "items")
			var span Span
			switch rapid.IntRange(0, 2).Draw(t, "step") {
			case 0:
				span = list.Add(items)
			case 1:
				span = list.Keep(items)
			default:
				pick := rapid.IntRange(max(0, len(spans)-4), len(spans)-1)
				a, b := pick.Draw(t, "left"), pick.Draw(t, "right")
				if items = slices.Concat(want[a], want[b]); len(items) > 1000 {
					continue
				}
				span = list.rope.Join(spans[a], spans[b])
			}
			got := list.Slice(span)
			// A rule may append to what it gets.
			_ = append(got, -1)
			spans, want, handed = append(spans, span), append(want, slices.Clone(items)), append(handed, got)
		}
		for i, span := range spans {
			if !slices.Equal(list.Slice(span), want[i]) || !slices.Equal(handed[i], want[i]) {
				t.Fatalf("span %d is %v and was %v, want %v", i, list.Slice(span), handed[i], want[i])
			}
		}
	})
}

func TestSlabNeverSharesLiveMemory(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var slab Slab[int]
		var live [][]int
		for step := range rapid.IntRange(1, 60).Draw(t, "steps") {
			if len(live) > 0 && rapid.Bool().Draw(t, "release") {
				i := rapid.IntRange(max(0, len(live)-2), len(live)-1).Draw(t, "which")
				slab.Release(live[i])
				live = slices.Delete(live, i, i+1)
			} else {
				values := slab.Take(rapid.IntRange(1, 5).Draw(t, "size"))
				copy(values, slices.Repeat([]int{step}, len(values)))
				live = append(live, values)
			}
			for i, values := range live {
				if slices.Min(values) != slices.Max(values) || i > 0 && values[0] <= live[i-1][0] {
					t.Fatalf("overwritten: %v", live)
				}
			}
		}
	})
}
