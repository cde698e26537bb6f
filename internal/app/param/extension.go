package param

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seedcut/seedcut/internal/present/render"
	"github.com/seedcut/seedcut/internal/read/detect"
	"github.com/seedcut/seedcut/internal/store/index"
	"github.com/seedcut/seedcut/internal/write"
)

// otherExtensions are those of well-known kinds of file that no reader or writer of graphs declares.
var otherExtensions = strings.Fields(`
	.cx .cx2 .cys .xgmml .gephi .gdf .tgf .lgl .tlp .gt .graphmlz .g6 .ttl .n3 .trig .rdf .owl .jsonld .gmt .circles
	.npy .npz .mat .h5 .hdf5 .h5ad .pkl .pickle .pt .rds .rda .rdata .dta .sav
	.arrow .feather .ipc .orc .avro .pq .db .sqlite .sqlite3 .duckdb .sql .xml .yaml .yml .toml .geojson
	.xls .xlsx .xlsm .xlsb .ods .doc .docx .odt .pptx .rtf .tex .html .htm .pdf .ps .eps
	.png .svg .jpg .jpeg .gif .webp .tif .tiff .bmp .tar .tgz .7z .rar .lz4 .br`)

// RecordFormat returns the format of records that a file name asks for, which is a table if it asks for nothing. It reports
// false if the name promises another kind of file.
func RecordFormat(path string) (render.Format, bool) {
	extension := strings.ToLower(filepath.Ext(path))
	if format := render.ByExtension(extension); format != "" {
		return format, true
	}
	promises := extension == index.Extension || write.ByExtension(extension) != "" ||
		slices.Contains(detect.Extensions(), extension) || slices.Contains(otherExtensions, extension)
	return render.Table, !promises
}

// csvFile accepts the name of a file that is always written as CSV.
func csvFile(into *string) Value {
	return Parsed(into, func(s string) error {
		if s == "" || s == "-" {
			return errors.New("want a file name")
		}
		if format, ok := RecordFormat(s); !ok || format != render.CSV && format != render.Table {
			return fmt.Errorf("it writes CSV, not a %s file; end the name in .csv", filepath.Ext(s))
		}
		*into = s
		return nil
	})
}
