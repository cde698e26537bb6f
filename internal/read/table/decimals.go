package table

import (
	"bytes"

	"github.com/seedcut/seedcut/internal/read/intake"
	"github.com/seedcut/seedcut/internal/read/textio"
	"github.com/seedcut/seedcut/internal/wording"
)

// numberRoom holds any usual number without allocating.
const numberRoom = 64

// decimals reads weights whose decimal mark may be a comma. Unless the user names the mark, each weight is read by
// itself, and the file is judged at its end, so that no sample can mislead.
type decimals struct {
	// Weights with each mark: those that show it to be decimal, and those like 1,234 that do not.
	point, comma, maybePoint, maybeComma intake.Sightings
}

func (d *decimals) add(later *decimals) {
	d.point.Add(later.point)
	d.comma.Add(later.comma)
	d.maybePoint.Add(later.maybePoint)
	d.maybeComma.Add(later.maybeComma)
}

// normalise appends text to dst with a decimal point and no thousands marks. It returns text if that is no number.
func (d *decimals) normalise(dst, text []byte, choice string, line int) ([]byte, error) {
	last := bytes.LastIndexAny(text, ".,")
	if last < 0 {
		return text, nil
	}
	mark, thousands := byte('.'), byte(',')
	if choice == intake.Comma || choice == "" && text[last] == ',' {
		mark, thousands = thousands, mark
	}
	whole, fraction, marked := bytes.Cut(text, []byte{mark})
	if bytes.IndexByte(whole, thousands) >= 0 && !intake.IsGrouped(whole, thousands) {
		if choice == intake.Comma && intake.IsNumber(string(text)) {
			return nil, wording.Errorf("weight %s has a decimal point; mend it, or leave out --decimal comma", wording.Excerpt(text))
		}
		return text, nil
	}
	for _, c := range whole {
		if c != thousands {
			dst = append(dst, c)
		}
	}
	if marked {
		dst = append(append(dst, '.'), fraction...)
	}
	if _, fault := intake.ParseWeight(dst); fault != "" && !intake.IsNumber(string(dst)) {
		return text, nil
	}
	d.see(text, mark, line)
	return dst, nil
}

func (d *decimals) see(text []byte, mark byte, line int) {
	switch grouped := intake.IsGrouped(text, mark); {
	case mark == '.' && grouped:
		d.maybePoint.See(line)
	case mark == '.':
		d.point.See(line)
	case grouped:
		d.maybeComma.See(line)
	default:
		d.comma.See(line)
	}
}

// judge refuses numbers that could have been misread, or says what was assumed. Messages call them by the noun.
func (d *decimals) judge(noun string, in *intake.Input, sep textio.Separator) error {
	const remedy wording.Phrase = "--decimal comma reads 1,234 as a little over one, and --decimal point as over a thousand"
	if in.Options.Decimal != "" || in.Options.Unweighted {
		return nil
	}
	points, commas := d.point, d.comma
	points.Add(d.maybePoint)
	commas.Add(d.maybeComma)
	switch {
	case points.Count > 0 && commas.Count > 0:
		return &textio.LineError{Line: commas.FirstLine, Err: wording.Errorf("the %s has a comma, and that on line %d a point; %s", noun, points.FirstLine, remedy)}
	case d.comma.Count > 0:
	case commas.Count > 0 && sep != textio.Semicolon:
		return &textio.LineError{Line: commas.FirstLine, Err: wording.Errorf("the %s's comma may mark decimals or thousands; %s", noun, remedy)}
	case commas.Count > 0:
		in.Notef("Read a decimal comma in %s; %s.", commas.Of(noun), remedy)
	case sep == textio.Semicolon && d.point.Count == 0 && points.Count > 0:
		in.Notef("Read a decimal point in %s such as 1.234; --decimal comma takes it to mark thousands.", points.Of(noun))
	}
	return nil
}
