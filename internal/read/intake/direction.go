package intake

// Direction is what a file says of an edge.
type Direction uint8

const (
	// Unstated is an arc if direction is kept, as a row of a table is.
	Unstated Direction = iota
	// Directed is an arc.
	Directed
	// Undirected is two arcs if direction is kept.
	Undirected
)

// DirectionWords are the cells, in lower case, that state a direction.
type DirectionWords struct{ Directed, Undirected []string }

// DirectedIf returns Directed or Undirected.
func DirectedIf(directed bool) Direction {
	if directed {
		return Directed
	}
	return Undirected
}

// SetDirection records what the file says of the edges that follow.
func (in *Input) SetDirection(d Direction) {
	in.Result.Directed = in.Result.Directed || d == Directed
	in.Result.Undirected = in.Result.Undirected || d == Undirected
	in.Result.someUnstated = in.Result.someUnstated || d == Unstated
	in.Builder.BothWays = in.Options.Directed && d == Undirected
}

// NoDirection reports whether the file calls every edge undirected.
func (r Result) NoDirection() bool { return r.Undirected && !r.Directed && !r.someUnstated }

func (in *Input) noteDirection() {
	claim := "The file says that it is"
	if in.Subject == Arrays {
		claim = "The graph is"
	}
	switch says := in.Result; {
	case !in.Options.Directed && says.Directed:
		in.Notef("%s directed; direction is ignored without --directed.", claim)
	case in.Options.Directed && says.Undirected && !says.NoDirection():
		in.Notef("The %s calls some of its edges undirected; each of those is two arcs.", in.Subject.Noun())
	case in.Options.Directed && says.Undirected:
		in.Notef("%s undirected, so each edge is two arcs.", claim)
	}
}
