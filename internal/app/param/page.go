package param

// Page is the options that choose a part of a list.
type Page struct {
	// Limit is 0 if it was not given.
	Limit  int
	Offset int
}

// Params implements Group.
func (p *Page) Params() List {
	return List{
		Valued("limit", "list at most `N` nodes", "all", AtLeast(&p.Limit, 1)),
		Valued("offset", "pass over the first `N` nodes", "0", AtLeast(&p.Offset, 0)),
	}
}
