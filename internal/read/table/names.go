package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/seedcut/seedcut/internal/read/intake"
)

// Whole names of columns, as intake.ColumnKey spells them.
var (
	sourceNames = strings.Fields("source src from sourceid srcid fromid sourcenode fromnode fromnodeid srcnid idorigh")
	targetNames = strings.Fields("target dst dest destination tgt to targetid dstid toid targetnode tonode tonodeid dstnid idresph")
	weightNames = strings.Fields("weight weights edgeweight w wt value count strength")
	// scoreNames are weights too, if they hold numbers and no column has one of weightNames.
	scoreNames = strings.Fields("combinedscore score amount rating")
	// weightWords mark a weight even inside a longer name. Others, as in p_value or follower_count, do not.
	weightWords = strings.Fields("weight amount amt")
	// indexNames head a column that numbers the rows.
	indexNames = []string{"", "id", "edgeid", "index", "unnamed:0"}
)

// Single words, by what they say of a column whose name ends in them.
var (
	idWords   = strings.Fields("id ids uid uuid guid key code hash pmid pmids pubmed index idx taxid zip")
	timeWords = strings.Fields(`time times timestamp ts t unixts unixtime epoch date datetime year yr month day week hour
		created updated modified at on since step season`)
	placeWords   = strings.Fields("lat latitude lon lng long longitude")
	measureWords = strings.Fields(`weight weights w wt value values count counts strength score scores amount rating distance
		dist duration length price cost total freq frequency probability prob pvalue pval fdr confidence correlation
		similarity goals points pts balance fee quantity qty age rank size width percent stars`)
	relationWords = strings.Fields("type relation relationship rel predicate interaction metaedge label sign direction directed color colour")
	// categoryWords head numbers that sort edges into groups.
	categoryWords = strings.Fields("type label line route layer class category group cluster community color colour")
	// kindWords name kinds of node. Two different ones make a table bipartite.
	kindWords = strings.Fields(`user customer author person actor member student item movie film product book song track artist
		paper article tag group event gene protein drug compound chemical disease pathway plant pollinator business`)
	// kinWords name a node by its tie to another of the same kind.
	kinWords = strings.Fields(`friend follower followee followed following follows neighbor neighbour partner contact cited citing
		reference parent child manager coauthor other related similar mentioned retweeted interactor opponent`)
)

// endMarkers tell the two ends of an edge apart, each from its counterpart on the same line. The first word of a line
// goes with any of the others. Of a pair that is listed both ways, the first column is the source.
var endMarkers = markerPairs(`
	1 2
	0 1
	a b
	x y
	i j
	u v
	one two
	first second
	left right
	source target destination dest dst sink
	src dst dest tgt trg target
	from to
	start end stop finish
	origin destination dest
	orig dest
	init term
	org dest
	departure arrival
	dep arr
	pickup dropoff
	pu do
	out in
	sender receiver recipient
	sending receiving
	caller callee receiver
	attacker victim defender target
	payer payee
	buyer seller
	lender borrower
	exporter importer
	reporter partner
	citing cited
	follower followee followed following
	head tail
	tail head
	subject object
	parent child
	ego alter
	home away visitor
	winner loser
	white black
	pre post
	presynaptic postsynaptic
	predator prey
	consumer resource
	bait prey
	ligand receptor
	regulator target
	tf target
	user item friend`)

func markerPairs(lines string) (pairs [][2]string) {
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		words := strings.Fields(line)
		for _, other := range words[1:] {
			pairs = append(pairs, [2]string{words[0], other})
		}
	}
	return pairs
}

// A name is the heading of a column, taken apart.
type name struct {
	// key is the whole name without case, marks, or a type such as Neo4j's ":int".
	key   string
	words []string
}

var declaredTypes = strings.Fields("int long float double short byte string boolean date datetime")

func parseName(text string) name {
	if at := strings.LastIndexByte(text, ':'); at > 0 && slices.Contains(declaredTypes, strings.ToLower(text[at+1:])) {
		text = text[:at]
	}
	if at := strings.IndexByte(text, '('); at > 0 && text[0] == ':' { // Neo4j's :START_ID(Person)
		text = text[:at]
	}
	text = strings.ReplaceAll(text, "(s)", "")
	return name{key: intake.ColumnKey(strings.TrimLeft(text, "#%~: ")), words: splitWords(text)}
}

// splitWords cuts at marks, around digits and where the case changes: "nameOrig2" is name, orig and 2.
func splitWords(text string) (words []string) {
	var word []rune
	endWord := func() {
		if len(word) > 0 {
			words = append(words, strings.ToLower(string(word)))
		}
		word = word[:0]
	}
	for _, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			endWord()
			continue
		}
		if len(word) > 0 {
			last := word[len(word)-1]
			if unicode.IsDigit(r) != unicode.IsDigit(last) || unicode.IsUpper(r) && unicode.IsLower(last) {
				endWord()
			}
		}
		word = append(word, r)
	}
	endWord()
	return words
}

// noun returns the word that says what a column holds: the last, but for a number or letter that marks an end.
func (n name) noun() string {
	for _, word := range slices.Backward(n.words) {
		if !intake.IsWholeNumber(word) && !slices.Contains([]string{"a", "b", "x", "y", "i", "j"}, word) {
			return word
		}
	}
	return ""
}

func (n name) has(words []string) bool {
	return slices.ContainsFunc(n.words, func(word string) bool { return slices.Contains(words, word) })
}

func (n name) endsIn(words []string) bool {
	return slices.Contains(words, n.noun()) || slices.Contains(words, n.key)
}

func (n name) isID() bool { return n.endsIn(idWords) || n.has([]string{"id"}) }

func (n name) isTime() bool {
	return n.endsIn(timeWords) || !n.isID() && n.has([]string{"date", "year", "timestamp"})
}

// kind returns the kind of node that the name speaks of, if it does.
func (n name) kind() string {
	for _, kind := range kindWords {
		if slices.Contains(n.words, kind) || n.key == kind+"id" {
			return kind
		}
	}
	return ""
}

// isUsual reports whether the name is made of what headers say and labels seldom do.
func (n name) isUsual() bool {
	return n.isID() || n.kind() != "" || n.endsIn(measureWords) || n.endsIn(relationWords) || n.endsIn(kinWords) ||
		n.endsIn([]string{"name", "symbol", "source", "target", "node", "evidence", "description", "category"})
}

// A pairing is how well two names say that their columns are the ends of an edge.
type pairing int

const (
	unpaired pairing = iota
	// loosely paired names hold opposite markers, as from_user and to_page.
	loosely
	// twice is one name for two columns.
	twice
	// marked names differ only in their markers, as node1 and node2.
	marked
	// classic names are source and target, or the like.
	classic
)

// pair compares the names of a source and a target. The stem is what marked names share.
func pair(source, target name) (_ pairing, stem string) {
	switch {
	case slices.Contains(sourceNames, source.key) && slices.Contains(targetNames, target.key):
		return classic, ""
	case source.key == target.key && source.key != "", target.key == source.key+"1" && slices.Equal(target.words[:len(target.words)-1], source.words):
		return twice, source.key // pandas writes the second as Account.1
	}
	best := unpaired
	for _, markers := range endMarkers {
		if stem, ok := sharedStem(source, target, markers); ok {
			return marked, stem
		}
		if len(markers[0]) > 1 && slices.Contains(source.words, markers[0]) && slices.Contains(target.words, markers[1]) {
			best = loosely
		}
	}
	return best, ""
}

// sharedStem returns what is left of both names without their markers, which may be words or be glued to an end.
func sharedStem(source, target name, markers [2]string) (stem string, ok bool) {
	if at := slices.Index(source.words, markers[0]); at >= 0 {
		rest := slices.Delete(slices.Clone(source.words), at, at+1)
		if slices.Equal(slices.Insert(slices.Clone(rest), at, markers[1]), target.words) {
			return strings.Join(rest, ""), true
		}
	}
	if stem, ok := strings.CutSuffix(source.key, markers[0]); ok && target.key == stem+markers[1] {
		return stem, true
	}
	stem, ok = strings.CutPrefix(source.key, markers[0])
	return stem, ok && len(markers[0]) > 1 && target.key == markers[1]+stem
}

// isSeries reports whether a stem has a third member, as site1, site2 and site3 do. They are then no ends.
func isSeries(stem string, names []name) bool {
	members := intake.Count(names, func(n name) bool {
		rest, ok := strings.CutPrefix(n.key, stem)
		return ok && (len(rest) == 1 || intake.IsWholeNumber(rest))
	})
	return members > 2 && stem != ""
}

func parseNames(header []string) []name {
	names := make([]name, len(header))
	for i, text := range header {
		names[i] = parseName(text)
	}
	return names
}
