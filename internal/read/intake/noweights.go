package intake

// SettleNoWeights turns --weight-column none into what readers act on, so that none of them takes it for a name.
func (in *Input) SettleNoWeights() {
	if in.Options.WeightColumn != None {
		return
	}
	in.Options.WeightColumn = ""
	in.Options.Unweighted = true
	in.Options.NoWeights = true
	in.Builder.ZeroIsEdge = true
}
