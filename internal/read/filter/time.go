package filter

import (
	"bytes"
	"time"
)

// A moment is a time as a cell or an option spells it. One with no zone is in UTC.
type moment struct {
	time.Time
	// small says that it was a number below leastEpoch, which may be a year, a step or a spreadsheet's count of days.
	small bool
}

// Epoch seconds from 1973 to 2201 have other sizes than the same times in milliseconds, microseconds or nanoseconds.
const leastEpoch, mostEpoch = 1e8, 7.3e9

// isComparable is false for a small number and a later time, such as 2026 and 2026-10-31.
func (m moment) isComparable(other moment) bool {
	isEarly := func(m moment) bool { return -leastEpoch < m.Unix() && m.Unix() < leastEpoch }
	return (!m.small || isEarly(other)) && (!other.small || isEarly(m))
}

func parseMoment(text []byte) (moment, bool) {
	text = bytes.TrimSpace(text)
	if t, ok := parseDate(text); ok {
		return moment{Time: t}, true
	}
	s := scanner{rest: text}
	if t, ok := s.dateAndTime(""); ok {
		return moment{Time: t}, true
	}
	return parseEpoch(text)
}

// parseDate reads a date whose year comes first, and perhaps a time and a zone.
func parseDate(text []byte) (time.Time, bool) {
	if len(text) < len("2006-01-02") || text[4] != '-' && text[4] != '/' {
		return time.Time{}, false
	}
	s := scanner{rest: text}
	if text[4] == '/' {
		return s.dateAndTime("/")
	}
	return s.dateAndTime("-")
}

func parseEpoch(text []byte) (moment, bool) {
	s := scanner{rest: text}
	sign := int64(1)
	if s.accept('-') {
		sign = -1
	}
	count, size := s.integer()
	billionths := s.fraction()
	if size == 0 || count < 0 || len(s.rest) > 0 || s.failed {
		return moment{}, false
	}
	for perSecond := int64(1); perSecond <= 1e9; perSecond *= 1000 {
		if seconds := count / perSecond; seconds < mostEpoch {
			nanoseconds := (count%perSecond*1e9 + billionths) / perSecond
			return moment{time.Unix(sign*seconds, sign*nanoseconds), seconds < leastEpoch}, perSecond == 1 || seconds >= leastEpoch
		}
	}
	return moment{}, false
}

// A scanner reads the fields of a time. Package time would need a try for each layout, and allocates when one fails.
type scanner struct {
	rest   []byte
	failed bool
}

func (s *scanner) accept(c byte) bool {
	found := len(s.rest) > 0 && s.rest[0] == c
	if found {
		s.rest = s.rest[1:]
	}
	return found
}

func (s *scanner) atDigit() bool { return len(s.rest) > 0 && s.rest[0]-'0' <= 9 }

// field reads exactly size digits, whose value must lie from least to most.
func (s *scanner) field(size, least, most int) (value int) {
	if len(s.rest) < size {
		s.failed = true
		return least
	}
	for _, c := range s.rest[:size] {
		s.failed = s.failed || c-'0' > 9
		value = 10*value + int(c-'0')
	}
	s.rest = s.rest[size:]
	s.failed = s.failed || value < least || value > most
	return value
}

// integer reads at most 19 digits. The value is negative if they overflow.
func (s *scanner) integer() (value int64, size int) {
	for ; s.atDigit() && size < 19; size++ {
		value = 10*value + int64(s.field(1, 0, 9))
	}
	return value, size
}

func (s *scanner) fraction() (billionths int64) {
	if !s.accept('.') {
		return 0
	}
	s.failed = s.failed || !s.atDigit()
	for unit := int64(1e8); s.atDigit(); unit /= 10 {
		billionths += unit * int64(s.field(1, 0, 9))
	}
	return billionths
}

// dateAndTime reads all that is left. The mark stands between the fields of the date, and is empty for 20261031.
func (s *scanner) dateAndTime(mark string) (time.Time, bool) {
	afterMark := func(most int) int {
		s.failed = s.failed || mark != "" && !s.accept(mark[0])
		return s.field(2, 1, most)
	}
	year := s.field(4, 0, 9999)
	month := afterMark(12)
	day := afterMark(31)
	if s.failed || mark == "" && (year < 1800 || year > 2200) {
		return time.Time{}, false
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	s.failed = day > 28 && t.Day() != day
	if s.accept('T') || s.accept(' ') || s.accept('t') {
		t = t.Add(s.clock() - s.zone())
	}
	return t, !s.failed && len(s.rest) == 0
}

func (s *scanner) clock() time.Duration {
	clock := time.Duration(s.field(2, 0, 23)) * time.Hour
	if s.accept(':') || s.atDigit() {
		clock += time.Duration(s.field(2, 0, 59)) * time.Minute
	}
	if s.accept(':') || s.atDigit() {
		clock += time.Duration(s.field(2, 0, 60)) * time.Second
		clock += time.Duration(s.fraction())
	}
	return clock
}

// zone returns how far the clock is ahead of UTC.
func (s *scanner) zone() time.Duration {
	s.accept(' ')
	sign := time.Duration(1)
	switch {
	case s.accept('-'):
		sign = -1
	case s.accept('+'):
	case string(s.rest) == "Z", string(s.rest) == "z", string(s.rest) == "UTC", string(s.rest) == "GMT":
		s.rest = nil
		return 0
	default:
		return 0
	}
	offset := time.Duration(s.field(2, 0, 23)) * time.Hour
	if s.accept(':') || s.atDigit() {
		offset += time.Duration(s.field(2, 0, 59)) * time.Minute
	}
	return sign * offset
}
