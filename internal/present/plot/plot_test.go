package plot

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"
)

func single(p Panel) Figure { return Figure{Panels: []Panel{p}} }

// texts parses an SVG and returns what its text elements say.
func texts(t *testing.T, svg string) []string {
	t.Helper()
	var parsed struct {
		Text []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(svg), &parsed); err != nil {
		t.Fatal(err)
	}
	return parsed.Text
}

func TestTicks(t *testing.T) {
	for want, axis := range map[string]Axis{
		"0 0.2 0.4 0.6 0.8 1":     {Include: []float64{0, 1}},
		"0 1 2":                   {Whole: true, Include: []float64{0, 2}},
		"1 10 100 1000":           {Log: true, Include: []float64{1, 1000}},
		"0.1 0.2 0.5 1":           {Log: true, Include: []float64{0.1, 1}},
		"0 1e-12 1e-9 1e-6 1e-3":  {Log: true, Include: []float64{0, 1e-13, 0.1}},
		"-2e6 -1e6 0 1e6 2e6 3e6": {Include: []float64{-2e6, 3e6}},
	} {
		s := newScale(axis)
		s.settle()
		s.to = 300
		var labels []string
		for _, tick := range s.ticks(50) {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(strings.Fields(strings.Join(labels, " ")), " "); got != want {
			t.Errorf("ticks are %q, want %q", got, want)
		}
	}
}

func TestLongLineKeepsItsMinimum(t *testing.T) {
	line := make([]pixel, 1e6)
	for i := range line {
		line[i] = pixel{float64(i) / 2500, float64(i % 97)}
	}
	line[654321].y = 200
	if kept := thin(line); len(kept) > 4*400 || !slices.Contains(kept, line[654321]) {
		t.Errorf("kept %d points; want at most 1600, with the extreme one", len(kept))
	}
}

func TestInlineSVG(t *testing.T) {
	const name = `</text><b>&"`
	series := []Series{{Name: name, Points: []Point{{1, 0}, {2, 5}, {3, -1}}}}
	panel := Panel{Y: Axis{Log: true}, Series: series, Marks: []Mark{{Point: Point{2, 5}, Label: "best\x00"}}}
	svg := Figure{Title: name, Description: name, Panels: []Panel{panel, panel}}.InlineSVG()
	said := texts(t, svg)
	for _, want := range []string{name, "0", "best\ufffd", "1 of 4 points cannot be shown"} {
		if !slices.Contains(said, want) {
			t.Errorf("no text says %q among %q", want, said)
		}
	}
	if slices.Contains(said[1:], name) {
		t.Error("the legend repeats a series")
	}
	if strings.Contains(svg, " id=") || strings.Contains(svg, `"#`) || !strings.Contains(svg, "currentColor") {
		t.Errorf("has an id or a fixed colour:\n%s", svg)
	}
}

func TestAwkwardDataStaysFinite(t *testing.T) {
	for _, values := range [][]float64{{}, {0}, {7}, {1, 1 + 1e-15}, {5e-324, 1e308}, {-1e308, 1e308}, {math.NaN(), math.Inf(1)}} {
		for kind := range Bars + 1 {
			s := Series{Kind: kind}
			for _, v := range values {
				s.Points = append(s.Points, Point{v, v})
			}
			svg := single(Panel{X: Axis{Log: true}, Series: []Series{s}}).InlineSVG()
			if len(texts(t, svg)) < 2 || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
				t.Errorf("%v as kind %d gives:\n%s", values, kind, svg)
			}
		}
	}
}

func TestPNGHasItsMarkerInTheMiddle(t *testing.T) {
	var file bytes.Buffer
	if err := single(Panel{Series: []Series{{Style: 1, Points: []Point{{4, 4}}}}}).WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	// The frame reaches from 58 to 402 across, and from 12 to 274 down.
	if got := color.NRGBAModel.Convert(picture.At(2*230, 2*143)); got != (color.NRGBA{0xd5, 0x5e, 0, 0xff}) {
		t.Errorf("the middle is %v, want vermilion", got)
	}
}
