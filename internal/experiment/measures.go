package experiment

// Measure is a figure taken of a query, and its index in [Figures].
type Measure int

// The measures. Those of accuracy are the paper's, with the conductance of the cluster that package cluster would choose.
const (
	Seconds Measure = iota
	Pushes
	NormalizedError
	NormalizedPrecision
	Conductance
	L1Error
	MaxError
	Precision
	measures
)

// Figures holds a value for every measure.
type Figures [measures]float64

// String returns the name of the measure in output and on the command line.
func (m Measure) String() string {
	return [measures]string{
		"seconds", "pushes", "normalized_error", "normalized_precision", "conductance", "l1_error", "max_error", "precision",
	}[m]
}
