// Sum is the grammar on which each way of installing aggen is tried.
package main

import (
	"fmt"
	"log"
)

type List struct {
	Items []*Item `ag:"child"`
}

type Item struct{ Value int }

//ag:attrs List Item
type totals struct {
	Sum int `ag:"syn,use=+"`
}

//ag:rule
func (i *Item) count() (sum int) { return i.Value }

func main() {
	out, err := EvalList(&List{[]*Item{{1}, {2}, {3}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(out.Sum)
}
