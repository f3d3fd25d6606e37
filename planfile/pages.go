package planfile

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// page is what one reply says of the list that it is part of.
type page struct {
	size        listSize
	name        string // its number, or else its first id: the same page twice is one page
	items       int
	first, last bool
}

// listSize is the length of a whole list, with 0 for what the vendor left out.
type listSize struct{ pages, items int }

// pageOf reads a reply in every vendor's way of paging. It reports false if the reply has none.
func pageOf(reply, list *jsontree.Node) (p page, paged bool) {
	if list.Kind != jsontree.List {
		return page{}, false
	}
	at := func(path string) *jsontree.Node {
		n := reply.At(path)
		paged = paged || n != nil
		return n
	}
	p = page{items: len(list.Kids), first: true, last: true}
	number := 0
	for _, v := range vendors {
		number, p.size.pages = cmp.Or(number, positive(at(v.Paging.Number))), cmp.Or(p.size.pages, positive(at(v.Paging.Pages)))
		for _, path := range v.Paging.Items {
			p.size.items = cmp.Or(p.size.items, positive(at(path)))
		}
		links, more := at(v.Paging.Links), at(v.Paging.More).Value() == "true"
		p.first = p.first && number <= 1 && !linksTo(links, "prev") && !linksTo(links, "previous")
		p.last = p.last && !more && !linksTo(links, "next")
	}
	if number > 0 {
		p.name = strconv.Itoa(number)
	} else if p.items > 0 {
		p.name = list.Kids[0].Get("id").Value()
	}
	return p, paged
}

func positive(n *jsontree.Node) int {
	number, _ := strconv.Atoi(cmp.Or(n.Value(), "0"))
	return max(number, 0)
}

// linksTo reports whether one of a reply's links has the given relation.
func linksTo(links *jsontree.Node, relation string) bool {
	if link := links.Get(relation); link != nil {
		return link.Value() != "" || link.Has("href")
	}
	return slices.ContainsFunc(links.Elements(), func(link jsontree.Node) bool { return link.Get("rel").Value() == relation })
}

// lacksPages reports whether a list has pages other than these. Pages that give
// the same size are taken to be of one list.
func lacksPages(pages []page) bool {
	lists := make(map[listSize][]page)
	for _, p := range pages {
		lists[p.size] = append(lists[p.size], p)
	}
	for size, list := range lists {
		if !isWhole(list, size) {
			return true
		}
	}
	return false
}

func isWhole(list []page, size listSize) bool {
	var held listSize
	var first, last bool
	seen := make(map[string]bool)
	for _, p := range list {
		if p.name == "" || !seen[p.name] {
			held.pages++
			held.items += p.items
		}
		seen[p.name], first, last = true, first || p.first, last || p.last
	}
	if size.pages > 0 {
		return last && held.pages >= size.pages
	}
	return first && last && held.items >= size.items
}
