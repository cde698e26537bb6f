package graphio

// Balance is a rule for scaling layers before they are added.
type Balance string

const (
	// BalanceNone adds the layers as they are.
	BalanceNone Balance = "none"
	// BalanceTotal scales each layer to the mean of the layers' total weights.
	BalanceTotal Balance = "total"
	// BalanceDegree divides a weight by √(d(u)·d(v)), with the layer's own degrees; on arcs, out of u and into v.
	BalanceDegree Balance = "degree"
)
