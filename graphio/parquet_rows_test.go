package graphio_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"

	"github.com/seedcut/seedcut/graphio"
)

type timedPayment struct {
	Source  string           `parquet:"source"`
	Target  string           `parquet:"target"`
	Weight  float64          `parquet:"weight"`
	Status  string           `parquet:"status"`
	Millis  int64            `parquet:"millis,timestamp(millisecond)"`
	Micros  int64            `parquet:"micros,timestamp(microsecond)"`
	Nanos   int64            `parquet:"nanos,timestamp(nanosecond)"`
	Spark   deprecated.Int96 `parquet:"spark"`
	Date    int32            `parquet:"date,date"`
	ISO     string           `parquet:"iso"`
	Seconds int64            `parquet:"seconds"`
}

// paymentOn is at midnight on a day of January 2026.
func paymentOn(day int, source, target string, weight float64, status string) timedPayment {
	at := time.Date(2026, 1, day, 0, 0, 0, 0, time.UTC)
	days := at.Unix() / 86400
	return timedPayment{
		source, target, weight, status, at.UnixMilli(), at.UnixMicro(), at.UnixNano(),
		deprecated.Int96{0, 0, uint32(days + 2440588)}, int32(days), at.Format(time.RFC3339), at.Unix(),
	}
}

func writeParts[Row any](t *testing.T, parts map[string][]Row) (folder string) {
	t.Helper()
	folder = t.TempDir()
	for name, rows := range parts {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := pq.WriteFile(path, rows); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestParquetRowsAreChosen(t *testing.T) {
	folder := writeParts(t, map[string][]timedPayment{
		"bank=1/p.parquet": {paymentOn(1, "", "a", -1, "failed"), paymentOn(2, "a", "b", 2, "wire"), paymentOn(3, "b", "c", 3, "card")},
		"bank=2/p.parquet": {paymentOn(4, "c", "d", 4, "wire"), paymentOn(5, "d", "e", 5, "card")},
	})
	type example struct {
		opts         graphio.Options
		want, remark string
	}
	examples := []example{
		{graphio.Options{Where: "bank = 2"}, "c~d=4|d~e=5", "kept 2 rows and dropped 3"},
		{graphio.Options{Where: "bank = 1 and status != 'failed'"}, "a~b=2|b~c=3", "kept 2 rows and dropped 3"},
		{graphio.Options{Where: "nanos < '2026-01-04'", TimeColumn: "nanos", Since: "2026-01-02"}, "a~b=2|b~c=3", ""},
		{graphio.Options{Where: "weight = 2", SourceType: "user", TargetType: "shop"}, "user:a~shop:b=2", ""},
		{graphio.Options{Where: "weight > 0", LayerColumn: "status", Balance: graphio.BalanceDegree}, "a~b=1|b~c=1|c~d=1|d~e=1", ""},
		{graphio.Options{Where: "weight in (2, 4)", LayerColumn: "bank", Balance: graphio.BalanceTotal}, "a~b=3|c~d=3", ""},
		{graphio.Options{Where: "bank = 3"}, "", "keeps no rows"},
		{graphio.Options{Where: "bamk = 1"}, "", `did you mean "bank"`},
		{graphio.Options{TimeColumn: "status", Since: "2026-01-02"}, "", `p.parquet: row 1: "failed"`},
	}
	for _, column := range []string{"millis", "micros", "nanos", "spark", "date", "iso", "seconds"} {
		opts := graphio.Options{TimeColumn: column, Since: "2026-01-02", Until: "2026-01-05T01:00+01:00"}
		examples = append(examples, example{opts, "a~b=2|b~c=3|c~d=4", "kept 3 rows and dropped 2"})
	}
	for _, c := range examples {
		g, report, err := graphio.Load(t.Context(), folder, c.opts)
		switch {
		case err != nil && (c.want != "" || !strings.Contains(err.Error(), c.remark)):
			t.Errorf("%+v: %v", c.opts, err)
		case err != nil:
		case edges(g) != c.want || !strings.Contains(strings.Join(report.Notes, " "), c.remark):
			t.Errorf("%+v: got %s with %q, want %s with %q", c.opts, edges(g), report.Notes, c.want, c.remark)
		}
	}
}

func TestFilterOnParquetKeyLeavesTheGuessOfColumns(t *testing.T) {
	type flow struct {
		Payer  string  `parquet:"payer"`
		Payee  string  `parquet:"payee"`
		Amount float64 `parquet:"amount"`
	}
	folder := writeParts(t, map[string][]flow{"year=2025/p.parquet": {{"a", "b", 2.5}}, "year=2026/p.parquet": {{"b", "c", 3.5}}})
	for _, path := range []string{folder, filepath.Join(folder, "**", "*.parquet")} {
		g, _, report, err := graphio.LoadAll(t.Context(), []string{path}, graphio.Options{Where: "year >= 2026"})
		if err != nil {
			t.Fatal(err)
		}
		if edges(g) != "b~c=3.5" || slices.ContainsFunc(report.Notes, func(note string) bool { return strings.Contains(note, "year") }) {
			t.Errorf("%s: got %s with %q", path, edges(g), report.Notes)
		}
	}
}
