package intake

import "fmt"

// Count writes a number with its noun: "1 line", "2 lines".
func Count(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Excerpt quotes text for a message, safe for a terminal and cut to a readable length.
func Excerpt[T string | []byte](text T) string {
	const limit = 60
	if len(text) > limit {
		return fmt.Sprintf("%.*q...", limit-3, text)
	}
	return fmt.Sprintf("%q", text)
}

// Sightings counts things of one kind and remembers the line of the first.
type Sightings struct {
	Count     int64
	FirstLine int
}

// Add takes in what was seen later in the file.
func (s *Sightings) Add(later Sightings) {
	if s.Count == 0 {
		s.FirstLine = later.FirstLine
	}
	s.Count += later.Count
}

// See counts one more.
func (s *Sightings) See(line int) { s.Add(Sightings{1, line}) }

// Of words the count: "2 edges (first at line 7)".
func (s *Sightings) Of(noun string) string {
	return fmt.Sprintf("%s (first at line %d)", Count(s.Count, noun), s.FirstLine)
}
