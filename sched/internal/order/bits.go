package order

import (
	"iter"
	"math/bits"
)

const wordBits = 64

func wordsFor(n int) int { return (n + wordBits - 1) / wordBits }

// A set holds small numbers, one bit each.
type set []uint64

func newSet(n int) set { return make(set, wordsFor(n)) }

func (s set) has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }
func (s set) add(i int)      { s[i>>6] |= 1 << (i & 63) }
func (s set) remove(i int)   { s[i>>6] &^= 1 << (i & 63) }

func (s set) addAll(t set) {
	for w, word := range t[:len(s)] {
		s[w] |= word
	}
}

func (s set) meets(t set) bool {
	for w, word := range s {
		if word&t[w] != 0 {
			return true
		}
	}
	return false
}

func (s set) count() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(w*wordBits + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// A matrix is a list of sets of one size.
type matrix struct {
	words int
	bits  []uint64
}

func newMatrix(rows, words int) matrix { return matrix{words, make([]uint64, rows*words)} }

func (m matrix) row(i int) set { return m.bits[i*m.words : (i+1)*m.words] }

// reset empties the matrix and gives it a new shape, reusing its memory.
func (m *matrix) reset(rows, words int) {
	m.reshape(rows, words)
	clear(m.bits)
}

// reshape is reset for a caller that overwrites each row before reading it.
func (m *matrix) reshape(rows, words int) {
	if cap(m.bits) < rows*words {
		m.bits = make([]uint64, rows*words)
	}
	m.words, m.bits = words, m.bits[:rows*words]
}
