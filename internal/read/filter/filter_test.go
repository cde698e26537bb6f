package filter

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/seedcut/seedcut/internal/read/intake"
)

var header = []string{"status", "amount", "paid at"}

func cellsOf(row string) [][]byte { return bytes.Split([]byte(row), []byte("|")) }

// outcome is "kept", "dropped", "undecided" or the text of an error.
func outcome(opts intake.Options, row string) string {
	f, err := New(opts, header)
	if err != nil {
		return err.Error()
	}
	var counts intake.Filtered
	switch kept, err := f.Keep(cellsOf(row), &counts); {
	case err != nil:
		return err.Error()
	case kept:
		return "kept"
	case counts.Undecided > 0:
		return "undecided"
	}
	return "dropped"
}

func TestWhere(t *testing.T) {
	for _, c := range [][3]string{
		{"amount >= 9.5", "|10", "kept"},
		{"amount >= '9.5'", "|10", "dropped"},
		{"amount=1e1", "|010.0", "kept"},
		{"amount<-1", "|-2", "kept"},
		{"amount <= 2 AND NOT amount > 2", "|2", "kept"},
		{"2 in (7, 3, 5)", "|7", "kept"},
		{"amount = 9007199254740993", "|9007199254740992", "dropped"},
		{"amount < -9007199254740992", "|-9007199254740993", "kept"},
		{"amount = 1e18", "|1000000000000000000", "kept"},
		{"status = 'it''s'", "it's", "kept"},
		{"status = 'A'", "a", "dropped"},
		{"status not in ('c', 'b', 'a')", "c", "dropped"},
		{"status = 'a' or status = 'b' and amount = 1", "a|2", "kept"},
		{"(status = 'a' or status = 'b') and amount = 1", "a|2", "dropped"},
		{`"paid at" = ''`, "a", "kept"},
		{"status < 'b'", "", "undecided"},
		{"paid_at >= '2026-10-31'", "||2026-10-30T23:30-01:00", "kept"},
		{"paid_at >= '2026-10-31'", "||31/01/2026", "is not a time"},

		{"amount != 1", "a|", "undecided"},
		{"not amount > 1", "a|NaN", "undecided"},
		{"amount > 1 or status = 'a'", "a|NA", "kept"},
		{"amount > 1", "a|$5", `"$5" in column "amount" is not a number`},
		{"amount > 1", "a|0x10", "is not a number"},
		{"amount > 1 and status = 'b'", "a|$5", "dropped"},
		{"amount > 1", "a|1,5", "--decimal"},

		{"stauts = 'a'", "", `no column "stauts" (did you mean "status"?); the columns are "status, amount, paid at"`},
		{"4 = 1", "", "from 1 to 3"},
		{"status = a", "", "character 10: expected a number, or text in single quotes, not \"a\"\n  status = a\n           ^"},
		{"status == 'a'", "", "one of =, !="},
		{"status = 'a", "", "not closed"},
		{"(status = 'a'", "", "add a closing bracket"},
		{"status = 'a')", "", "or the end"},
		{"status = null", "", "no null"},
		{"status in (1, 'a')", "", "mixes"},
		{" ", "", "ends early"},
		{strings.Repeat("not (", maxDepth), "", "nests more than"},
		{strings.Repeat(" ", maxLength+1), "", "longer than"},
	} {
		if got := outcome(intake.Options{Where: c[0]}, c[1]); !strings.Contains(got, c[2]) {
			t.Errorf("%.60s on %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestDecimalMarks(t *testing.T) {
	for _, c := range [][3]string{
		{intake.Comma, "1.234,5", "kept"}, {intake.Comma, "1234,50", "kept"}, {intake.Comma, "1234.5", "--decimal"},
		{intake.Point, "1,234.5", "kept"}, {intake.Point, "1234,5", "--decimal"}, {intake.Comma, "", "undecided"},
	} {
		if got := outcome(intake.Options{Where: "amount = 1234.5", Decimal: c[0]}, "|"+c[1]); !strings.Contains(got, c[2]) {
			t.Errorf("%s under %s: got %s, want %s", c[1], c[0], got, c[2])
		}
	}
}

func TestTimes(t *testing.T) {
	midnight := time.Date(2026, 10, 31, 0, 0, 0, 0, time.UTC)
	for text, after := range map[string]time.Duration{
		"2026-10-31": 0, "2026/10/31": 0, "20261031": 0, "20261031T010203Z": 3723 * time.Second,
		"2026-10-31 00:01": time.Minute, "2026-10-31T00:00:00.25Z": time.Second / 4, "2026-10-31 00:00:00 UTC": 0,
		"2026-10-31T05:30:00+05:30": 0, "2026-10-31 00:00:00 -0100": time.Hour, "2026-10-31 02:00:00+02": 0,
		"1793404800": 0, "1793404800.5": time.Second / 2, "1793404800001": time.Millisecond,
		"1793404800000001": time.Microsecond, "1793404800000000001": 1,
	} {
		if m, ok := parseMoment([]byte(text)); !ok || !m.Equal(midnight.Add(after)) {
			t.Errorf("%s: got %v, %v", text, m, ok)
		}
	}
	for _, text := range []string{
		"01/02/2026", "31.10.2026", "2026-31-10", "2026-02-30", "2026-10", "2026-10-31T25:00", "2026-10-31 01:00 PM",
		"2026-10-31 10:00 EST", "12:00:00", "20261031120000", "99999999999999999999", "-", "1.",
	} {
		if m, ok := parseMoment([]byte(text)); ok {
			t.Errorf("%s was read as %v", text, m)
		}
	}
}

func TestSpan(t *testing.T) {
	for _, c := range [][5]string{
		{"3", "2026-10-31", "2026-11-01", "2026-10-31T00:00", "kept"},
		{"3", "2026-10-31", "2026-11-01", "2026-11-01", "dropped"},
		{"3", "2026-10-31", "", "1793404799999", "dropped"},
		{"3", "", "2026-10-31", "", "undecided"},
		{"3", "10", "20", "15", "kept"},
		{"3", "2026", "", "2020-01-01", "small number"},
		{"3", "", "2026-10-31", "46400", "small number"},
		{"3", "2026-10-31", "", "11/01/2026", "never guessed"},
		{"3", "11/01/2026", "", "", `--since "11/01/2026" is not a time`},
		{"3", "2026-10-31", "1793404800", "", "is not before"},
		{"", "2026-10-31", "", "", "name it with --time-column"},
		{"paid", "2026-10-31", "", "", `no column "paid"`},
	} {
		if got := outcome(intake.Options{TimeColumn: c[0], Since: c[1], Until: c[2]}, "||"+c[3]); !strings.Contains(got, c[4]) {
			t.Errorf("%q: got %s", c, got)
		}
	}
}

func TestKeepDoesNotAllocate(t *testing.T) {
	f, err := New(intake.Options{Where: "status in ('a', 'b') and amount < -1", Decimal: intake.Comma, TimeColumn: "3", Since: "2026-01-01"}, header)
	if err != nil {
		t.Fatal(err)
	}
	var counts intake.Filtered
	cells := cellsOf("a|-2,5|2026-10-31T10:00:00Z")
	if n := testing.AllocsPerRun(10, func() { _, err = f.Keep(cells, &counts) }); n > 0 || err != nil || counts.Kept == 0 {
		t.Errorf("%v allocations, error %v, counts %+v", n, err, counts)
	}
}

// FuzzWhere checks that "not" swaps kept and dropped rows, and that nothing panics.
func FuzzWhere(f *testing.F) {
	f.Add("not (status in ('a', 'b''') or amount >= 9.5)", "a|10")
	f.Add(`"paid at" < '2026-10-31 12:00+01' and 2 not in (1, -2e3)`, "|1|1793404800")
	f.Fuzz(func(t *testing.T, where, row string) {
		if where == "" || strings.Count(where, "(")+strings.Count(strings.ToLower(where), "not") > maxDepth-2 || len(where) > maxLength/2 {
			t.Skip()
		}
		want, known := map[string]string{"kept": "dropped", "dropped": "kept", "undecided": "undecided"}[outcome(intake.Options{Where: where}, row)]
		if got := outcome(intake.Options{Where: "not (" + where + ")"}, row); known && got != want {
			t.Errorf("the negation gave %s, want %s", got, want)
		}
	})
}
