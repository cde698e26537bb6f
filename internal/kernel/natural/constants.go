package natural

// These are all the constants of the natural cut, by the steps of docs/maintainers/internals.md.

// Step 1: find a region.
const (
	// Alpha lets the walk mix within a community before it returns.
	Alpha = 0.05
	// FirstRegion is the least volume of the first region, in mean nodes.
	FirstRegion = 100
	// SeedRoom is its least volume as a multiple of the seeds'.
	SeedRoom = 16
	// Fineness is 1/rmax as a multiple of the region's volume.
	Fineness = 2
)

// Step 2, reweigh it, has its constants in package csr, since an index stores the similarities.

// Step 3: rank again.
const (
	// LeastAlpha is where the fall of α with the region's size ends.
	LeastAlpha = 0.01
	// settled is the mean share by which a pass changes the scores when it is the last.
	settled = 0.05
	// maxPasses bounds the work that a tiny α asks for. By then the order has settled, though the values have not.
	maxPasses = 100
	// leastRest ends the profile before rounding swamps what is left of the graph.
	leastRest = 1e-9
)

// Step 4: stop at the first clear valley.
const (
	// Clear is the clarity from which a valley counts as a boundary.
	Clear = 4
	// Window is the factor in volume within which the profile must rise again.
	Window = 4
	// cliqueBonus is how many times each arc of a clique counts.
	cliqueBonus = 6
	// largestShare is the most of the graph's volume that a cluster may hold. It is above a half, since one of two
	// camps is always the larger.
	largestShare = 0.7
)

// Step 5: if there is none, look at a larger region.
const (
	// Trusted is the part of a region's volume whose ranking is believed. The rest feels the region's edge.
	Trusted = 0.5
	// Growth is the factor in volume from one region to the next.
	Growth = 4
	// MostArcs is the size of region that ends the search.
	MostArcs = 1 << 20
)

// A size that is known roughly.
const (
	// sizeSlack is the factor by which the cluster may miss that size.
	sizeSlack = 2
	// SizeRoom is how many times that size the ranking must hold, so that the rise after a valley shows.
	SizeRoom = 3
	// sizePull makes a prefix at the edge of that range count a quarter worse than one in the middle.
	sizePull = 0.5
)

// Marks, by the essay in marks.go.
const (
	// MarkedRoom is the least volume of the first region, as a multiple of the natural cluster's.
	MarkedRoom = 16
	// MarkedFill is the share of the region that the answer may fill before the region grows, up to MarkedArcs.
	MarkedFill = 1.0 / 8
	// MarkedArcs is the size from which a region grows only to meet a least size.
	MarkedArcs = 1 << 17
	// MarkAlpha is the α of the diffusion from a mark.
	MarkAlpha = 0.02
	// closenessFloor is a thousandth of what x would be if the walk spread evenly and none of it left the region.
	closenessFloor = 0.05
	// marksSettled is the mean change of the closeness in the last pass.
	marksSettled = 0.02
	// leastShare keeps the squares of x finite when a marked node has next to none of the degrees.
	leastShare = 1e-100
	// mostDiffusions is the most for each of seeds, other kept nodes and rejected nodes.
	mostDiffusions = 100
	// seedWeight is how many kept nodes a seed counts for.
	seedWeight = 3
	// repulsion is how much closeness to the rejected nodes counts against a node.
	repulsion = 0.5
	// doubt is the least chance of either answer.
	doubt = 0.03
	// spareRejections is by how many the rejected marks may outnumber the kept ones, and still count in full.
	spareRejections = 10
	// leakCost is what a unit of √φ takes from the logarithm of a size's weight.
	leakCost = 8
	// askStep, which is e^(1/6), is the factor between the ranks that may be asked about.
	askStep = 1.1813604128656459
	// bandsPerSize makes a band of sizes about 3% wide.
	bandsPerSize = 32
	// tie is the difference in score or information that is put down to rounding.
	tie = 1e-6
)
