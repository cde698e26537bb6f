package param

// Annotations returns the option that names the sets which clusters are tested against.
func Annotations(path *string) List {
	return List{Valued("annotations", "list the named sets that a cluster is enriched in, from `FILE`: GMT, or a table of node and term", "", inputFile(path))}
}
