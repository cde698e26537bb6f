package render

import (
	"errors"
	"fmt"
	"io"
	"reflect"

	"github.com/seedcut/seedcut/internal/write/parquet"
)

var (
	textType    = parquet.Type{Kind: parquet.Text}
	integerType = parquet.Type{Kind: parquet.Integer}
	realType    = parquet.Type{Kind: parquet.Real}
	booleanType = parquet.Type{Kind: parquet.Boolean}
)

func listsOf(t parquet.Type) parquet.Type {
	t.Depth++
	return t
}

// typeOf returns the type of the column for a field of a record.
func typeOf(t reflect.Type) parquet.Type {
	switch t.Kind() {
	case reflect.Slice:
		return listsOf(typeOf(t.Elem()))
	case reflect.Int, reflect.Int64:
		return integerType
	case reflect.Uint64:
		return parquet.Type{Kind: parquet.Unsigned}
	case reflect.Float64:
		return realType
	default:
		return textType
	}
}

// typedTable takes the cells of a Printer whose format is Parquet. A column that declares no type gets that of its
// first cell.
type typedTable struct {
	w       io.Writer
	columns []parquet.Column
	settled []bool // whether each column's type is known
	row     parquet.Row
	next    int
	file    *parquet.Writer // nil until the types are known
	err     error
}

func (t *typedTable) begin(columns []column) {
	if t.columns != nil {
		t.err = errors.New("these results are several tables, and a Parquet file holds one; write JSON")
		return
	}
	for _, c := range columns {
		t.columns = append(t.columns, parquet.Column{Name: c.name, Type: c.holds})
		t.settled = append(t.settled, c.holds != textType)
	}
}

// expect moves on to the next column, and checks that it holds cells of the given type unless this one is null.
func (t *typedTable) expect(given parquet.Type, isNull bool) {
	if t.err != nil {
		return
	}
	c := &t.columns[t.next]
	if !t.settled[t.next] {
		c.Type, t.settled[t.next] = given, true
	}
	if c.Type != given && !isNull {
		t.err = fmt.Errorf("the column %s holds values of several types, which Parquet cannot; write CSV or JSON", c.Name)
	}
	t.next++
}

func (t *typedTable) put(v value) {
	switch v.kind {
	case kindAbsent:
		t.expect(textType, true)
		t.row.Null()
	case kindNull: // It stands for a figure that is undefined.
		t.expect(realType, true)
		t.row.Null()
	case kindText, kindLiteral:
		t.expect(textType, false)
		t.row.Put(parquet.TextValue(v.text))
	case kindCount:
		t.expect(integerType, false)
		t.row.Put(parquet.IntegerValue(v.count))
	case kindUnsigned:
		t.expect(parquet.Type{Kind: parquet.Unsigned}, false)
		t.row.Put(parquet.IntegerValue(v.count))
	case kindReal:
		t.expect(realType, false)
		t.row.Put(parquet.RealValue(v.real))
	case kindBoolean:
		t.expect(booleanType, false)
		t.row.Put(parquet.BooleanValue(v.text == "true"))
	}
}

func (t *typedTable) putList(of parquet.Type, n int, item func(int) parquet.Value) {
	t.expect(listsOf(of), false)
	t.row.List(n, item)
}

func (t *typedTable) putLists(lists [][]string) {
	t.expect(listsOf(listsOf(textType)), false)
	t.row.Lists(lists)
}

func (t *typedTable) endRow() {
	if t.err == nil {
		t.err = t.writer().Write(&t.row)
	}
	t.next = 0
}

func (t *typedTable) writer() *parquet.Writer {
	if t.file == nil {
		t.file = parquet.NewWriter(t.w, t.columns)
	}
	return t.file
}

// Close ends the output after its last record. A Parquet file is whole only then.
func (p *Printer) Close() error {
	if p.typed == nil {
		return nil
	}
	if p.typed.err != nil {
		return p.typed.err
	}
	return p.typed.writer().Close()
}
