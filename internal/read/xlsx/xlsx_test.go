package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/seedcut/seedcut/internal/sys/fault"
	"github.com/seedcut/seedcut/internal/wording"
)

const (
	sharedText = `<si><t>a</t></si><si><r><t xml:space="preserve">Jon </t></r><r><t>Snow</t></r><rPh><t>guide</t></rPh></si>`
	styles     = `<numFmts><numFmt numFmtId="164" formatCode="d/m/yy"/><numFmt numFmtId="165" formatCode="[Red]0&quot; days&quot;"/></numFmts>` +
		`<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>`
)

// read builds a workbook from pairs of a sheet's name and its rows, and returns the text and the notes of one sheet.
func read(t *testing.T, choice, shared string, sheets ...string) (text, notes string, err error) {
	t.Helper()
	return readWithProperties(t, "", choice, shared, sheets...)
}

// readWithProperties is read for a workbook whose list of sheets follows the given XML.
func readWithProperties(t *testing.T, properties, choice, shared string, sheets ...string) (text, notes string, err error) {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	add := func(name, content string) {
		part, err := w.CreateHeader(&zip.FileHeader{Name: name})
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(part, "<root>%s</root>", content)
	}
	var tabs, links strings.Builder
	for i := 0; i < len(sheets); i += 2 {
		fmt.Fprintf(&tabs, `<sheet name="%s" r:id="r%d"/>`, sheets[i], i)
		fmt.Fprintf(&links, `<Relationship Id="r%d" Type="x/worksheet" Target="/xl/s%[1]d.xml"/>`, i)
		add(fmt.Sprintf("xl/s%d.xml", i), sheets[i+1])
	}
	add(workbookPart, properties+tabs.String())
	add("xl/_rels/workbook.xml.rels", links.String()+`<Relationship Type="x/sharedStrings" Target="t.xml"/><Relationship Type="x/styles" Target="f.xml"/>`)
	add("xl/t.xml", shared)
	add("xl/f.xml", styles)
	w.Close()
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	sheet, err := Open(t.Context(), archive, choice)
	if err != nil {
		return "", "", err
	}
	all, err := io.ReadAll(sheet)
	return string(all), wording.Join(sheet.Notes(), " ").String(), err
}

var cellCases = []struct{ rows, want, remark string }{
	{`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>"x"_x0021_</t></is></c></row>`, "a\t\"Jon Snow\"\t\"\"\"x\"\"!\"\n", ""},
	{`<row r="2"><c r="B2"><v>17.0</v></c><c r="D2"><v>1.0E-2</v></c></row><row r="4"><c r="A4"/><c r="C4"><v>9007199254740993</v></c></row>`,
		"\n17\t\t0.01\n\n\t9007199254740993\n", ""},
	{`<row><c s="1"><v>45292</v></c><c s="2"><v>45292.5</v></c><c s="3"><v>4</v></c><c t="b"><v>1</v></c></row>`, "2024-01-01\t2024-01-01T12:00:00\t4\tTRUE\n", ""},
	{`<row><c><f>1+1</f><v>2</v></c><c><f>2+2</f><v/></c></row>`, "2\t=2+2\n", "no stored result"},
	{`<row><c t="e"><v>#N/A</v></c></row>`, "\"#N/A\"\n", "hold an error"},
	{"<row><c t=\"str\"><v>a\nb</v></c></row>", "\"a b\"\n", "several lines"},
	{`<row><c t="s"><v>2</v></c></row>`, "", "a text that it lacks"},
	{`<row r="1000000000000"/>`, "", "beyond row"},
	{`<row><c r="ZZZZZZZZZZZZZZZ1"/></row>`, "", "longer than 16384 columns"},
	{`<row><c><v>1`, "", "damaged"},
	{`<row/>`, "", "is empty"},
}

func TestCells(t *testing.T) {
	for _, c := range cellCases {
		text, remark, err := read(t, "", sharedText, "S", c.rows)
		if err != nil {
			remark = err.Error()
		}
		if text != c.want || !strings.Contains(remark, c.remark) || (remark == "") != (c.remark == "") || (err != nil) != (c.want == "") {
			t.Errorf("%s: got %q and %q, want %q and %q", c.rows, text, remark, c.want, c.remark)
		}
	}
}

func TestALimitIsNotCalledDamage(t *testing.T) {
	half := strings.Repeat("x", maxToken/2)
	for _, rows := range []string{
		`<row r="1048577"/>`,
		`<row><c r="XFE1"/></row>`,
		`<row>` + strings.Repeat(`<c t="str"><v>`+half+`</v></c>`, 34) + `</row>`,
		`<row><c><v>` + strings.Repeat(half, 3) + `</v></c></row>`,
		`<row><c><is>` + strings.Repeat(`<t>`+half+`</t>`, 3) + `</is></c></row>`,
		strings.Repeat("<x>", maxDepth),
	} {
		if _, _, err := read(t, "", sharedText, "S", rows); !errors.Is(err, fault.ErrLimit) || strings.Contains(err.Error(), "damaged") {
			t.Errorf("%.40s: %v", rows, err)
		}
	}
}

func TestDateSystems(t *testing.T) {
	const (
		rows     = `<row><c s="1"><v>1</v></c><c s="1"><v>59</v></c><c s="2"><v>43830.5</v></c><c><v>43830</v></c></row>`
		from1900 = "1900-01-01\t1900-02-28\t2019-12-31T12:00:00\t43830\n"
		from1904 = "1904-01-02\t1904-02-29\t2024-01-01T12:00:00\t43830\n"
	)
	for _, c := range []struct{ properties, want string }{
		{``, from1900},
		{`<workbookPr date1904="0"/>`, from1900},
		{`<workbookPr date1904="false"/>`, from1900},
		{`<workbookPr date1904="1"/>`, from1904},
		{`<workbookPr date1904="true"/>`, from1904},
		// Excel's extensions have an element of the same name.
		{`<workbookPr date1904="1"/><extLst><ext><x15:workbookPr chartTrackingRefBase="1"/></ext></extLst>`, from1904},
	} {
		text, _, err := readWithProperties(t, c.properties, "", "", "S", rows)
		if err != nil || text != c.want {
			t.Errorf("%s: got %q and %v, want %q", c.properties, text, err, c.want)
		}
	}
}

func TestChoiceOfSheet(t *testing.T) {
	const one, two = "<row><c><v>1</v></c></row>", "<row><c><v>2</v></c></row>"
	for _, c := range []struct {
		choice, want string
		sheets       []string
	}{
		{"", "2\n", []string{"A", "", "B", two}},
		{"", "2\n", []string{"Pledges", one, "Edge list", two}},
		{"", "1\n" + `Read the sheet "A" of "A", "B"; --sheet chooses another for a graph.`, []string{"A", one, "B", two}},
		{"b", "2\n", []string{"Edges", one, "B", two}},
		{"2", "2\n", []string{"A", one, "B", two}},
		{"3", `the workbook has no sheet "3"; --sheet takes one of "A", "B"`, []string{"A", one, "B", two}},
	} {
		text, notes, err := read(t, c.choice, "", c.sheets...)
		if err != nil {
			notes = err.Error()
		}
		if text+notes != c.want {
			t.Errorf("%q of %q: got %q, want %q", c.choice, c.sheets, text+notes, c.want)
		}
	}
}

func FuzzSheet(f *testing.F) {
	for _, c := range cellCases {
		f.Add(sharedText, c.rows)
	}
	f.Fuzz(func(t *testing.T, shared, rows string) {
		if text, _, _ := read(t, "", shared, "S", rows); !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("the text is not clean: %q", text)
		}
	})
}
