package report

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/seedcut/seedcut/sweep"
)

// findBrowser skips the test if there is no browser, unless SEEDCUT_BROWSER asks for one.
func findBrowser(t *testing.T) string {
	t.Helper()
	if name := os.Getenv("SEEDCUT_BROWSER"); name != "" {
		path, err := exec.LookPath(name)
		must(t, err)
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("reports were not tested in a browser: put chromium on the PATH, or name a browser in SEEDCUT_BROWSER")
	return ""
}

// tab is a page in a browser that is driven through a pipe. It keeps every request and console message.
type tab struct {
	t   *testing.T
	ctx context.Context

	mu       sync.Mutex
	requests []string
	messages []string
}

func newTab(t *testing.T) *tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findBrowser(t)), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	// A key may scroll the page, and a click misses its target while the page still moves.
	options = append(options, chromedp.Flag("disable-smooth-scrolling", true))
	ctx, stop := context.WithTimeout(context.WithoutCancel(t.Context()), 3*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	b := &tab{t: t, ctx: ctx}
	must(t, chromedp.Listen(ctx, func(event any) {
		b.mu.Lock()
		defer b.mu.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			b.requests = append(b.requests, e.Request.URL)
		case *log.EventEntryAdded:
			b.messages = append(b.messages, e.Entry.Text)
		case *runtime.EventExceptionThrown:
			b.messages = append(b.messages, fmt.Sprintf("%+v", e.ExceptionDetails.Exception))
		case *runtime.EventConsoleAPICalled:
			b.messages = append(b.messages, fmt.Sprint("console.", e.Type))
		}
	}))
	return b
}

func (b *tab) open(page string, width int64) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), "report.html")
	must(b.t, os.WriteFile(path, []byte(page), 0o600))
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	b.do(chromedp.EmulateViewport(width, 800), chromedp.Navigate(address.String()))
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	must(b.t, chromedp.Do(b.ctx, actions...))
}

// want compares the value of a JavaScript expression, in which all(selector) lists elements and texts(selector) their text.
func (b *tab) want(expression, want string) {
	b.t.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](
		`{ const all = (s) => [...document.querySelectorAll(s)], texts = (s) => all(s).map((e) => e.textContent); String(`+expression+`) }`))
	must(b.t, err)
	if got != want {
		b.t.Errorf("%s is %q, want %q", expression, got, want)
	}
}

// wantHarmless checks all that happened since the page was opened.
func (b *tab) wantHarmless() {
	b.t.Helper()
	b.want(`[window.ran, all("img, [onload], [onerror]").length, all("script:not([type])").length]`, ",0,1")
	b.want(`document.documentElement.scrollWidth <= innerWidth`, "true")
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.requests) != 1 || !strings.HasSuffix(b.requests[0], "/report.html") || len(b.messages) > 0 {
		b.t.Errorf("requests %q, and console messages %q; want the page alone, and none", b.requests, b.messages)
	}
	b.requests, b.messages = nil, nil
}

func TestInBrowser(t *testing.T) {
	b := newTab(t)
	o, groups := ring(t, 40)
	labels := awkwardLabels()
	one := clusterHTML(t, o, find(t, o, 36, labels[0]))

	c := Collection{g: o.Graph}
	for i, group := range groups {
		// Group i keeps 12 - i%11 members, so the groups differ.
		members, name := group[:len(group)-i%11], fmt.Sprint("group ", i)
		if i >= 20 && i-20 < len(labels) {
			name = labels[i-20]
		}
		d, err := sweep.New(o.Graph).Describe(t.Context(), members)
		must(t, err)
		must(t, c.Add(t.Context(), name, members, d, nil))
	}
	c.Fail(labels[1], errors.New(labels[0]))
	many := collectionHTML(t, o, &c)

	for _, width := range []int64{1100, 360} {
		b.open(one, width)
		useCluster(b)
		b.wantHarmless()
		b.open(many, width)
		useCollection(b)
		b.wantHarmless()
	}

	// Even if escaping failed, the policy would stop a script.
	b.open(strings.Replace(one, "<main>", "<main><script>window.ran=1</script>", 1), 1100)
	b.want(`window.ran`, "undefined")
	b.mu.Lock()
	if len(b.messages) == 0 {
		t.Error("the browser's complaint went unseen, so others could too")
	}
	b.mu.Unlock()

	_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	must(t, err)
	b.open(many, 1100)
	b.want(`[all("tbody tr").length, all("tbody button").length, texts("details li")[0]]`, "25,0,"+labels[2])
}

func useCluster(b *tab) {
	seed := awkwardLabels()[0]
	b.want(`texts("h1 bdi")`, seed)
	b.want(`texts("[data-view='0'] .wide .seed title")`, seed)
	b.want(`all(".drawing text").map((e) => e.getBoundingClientRect()).filter((a, i, boxes) =>
		boxes.slice(0, i).some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length`, "0")

	b.do(chromedp.Click(chromedp.CSS("#members th.rank button")))
	b.want(`[texts("#members td.rank")[0], all("#members th")[0].ariaSort]`, "36,descending")
	b.do(chromedp.Click(chromedp.CSS("#members .more")))
	b.want(`all("#members tbody tr").length`, "36")
	b.do(chromedp.Click(chromedp.CSS("#members th.name button")))
	b.want(`texts("#members td.name")[0]`, awkwardLabels()[2])
	b.do(chromedp.SendKeys(chromedp.CSS("#members input"), "ONERROR"))
	b.want(`texts("#members td.name")`, awkwardLabels()[1])
}

func useCollection(b *tab) {
	b.want(`texts(".status")`, "Showing 25 of 40.")
	// By keyboard alone: past the filter and the first heading to Members, and sort by it both ways.
	b.do(chromedp.KeyEvent(kb.Tab + kb.Tab + kb.Tab + kb.Enter))
	b.want(`[texts("th[aria-sort=ascending]"), texts("td:nth-child(2)")[0], getComputedStyle(document.activeElement).outlineStyle]`, "Members,2,solid")
	b.do(chromedp.KeyEvent(" "))
	b.want(`[texts("th[aria-sort=descending]"), texts("td:nth-child(2)")[0]]`, "Members,12")
	b.do(chromedp.Click(chromedp.CSS("#clusters > .foot .more")))
	b.want(`all("tbody tr").length`, "40")

	b.do(chromedp.SendKeys(chromedp.CSS("input"), "<img"))
	b.want(`texts("td button").sort()`, awkwardLabels()[1]+",group 0")
	b.do(chromedp.SendKeys(chromedp.CSS("input"), strings.Repeat(kb.Backspace, 4)+"{{.}}"), chromedp.Focus(chromedp.CSS("td button")))
	b.do(chromedp.KeyEvent(kb.Enter))
	b.want(`[texts("[aria-expanded=true]"), all(".detail li").length, texts(".detail li").slice(0, 2)]`, "group 0,12,{{.}},"+awkwardLabels()[2])
	b.do(chromedp.Click(chromedp.CSS("[aria-expanded=true]")))
	b.want(`all(".detail").length`, "0")
	b.do(chromedp.Click(chromedp.CSS("tbody tr:last-child button")))
	b.want(`all(".detail").length`, "1")
}
