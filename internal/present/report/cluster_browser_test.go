package report

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/seedcut/seedcut/cluster"
)

// shown lists the text of what matches a selector and can be seen.
func shown(selector string) string {
	return `all("` + selector + `").filter((e) => e.checkVisibility()).map((e) => e.textContent)`
}

// saver lets the tab download. The function that it returns clicks a button, and gives the lines of the file that arrives.
func (b *tab) saver() func(button, file string) []string {
	folder, done, events := b.t.TempDir(), make(chan string, 8), true
	_, err := chromedp.Call(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder, EventsEnabled: &events,
	})
	must(b.t, err)
	must(b.t, chromedp.Listen(b.ctx, func(event any) {
		if e, ok := event.(*browser.EventDownloadProgress); ok && e.State != browser.DownloadProgressStateInProgress {
			done <- e.GUID
		}
	}))
	return func(button, file string) []string {
		b.t.Helper()
		b.do(chromedp.Click(chromedp.CSS(button)))
		select {
		case <-done:
		case <-b.ctx.Done():
			b.t.Fatal("nothing was downloaded")
		}
		text, err := os.ReadFile(filepath.Join(folder, file))
		must(b.t, err)
		must(b.t, os.Remove(filepath.Join(folder, file)))
		return strings.Split(strings.TrimSuffix(string(text), "\n"), "\n")
	}
}

func TestControlsOfAClusterInBrowser(t *testing.T) {
	b := newTab(t)
	o, groups := ring(t, 40)
	o = withTable(t, o)
	r := find(t, o, 12, "n24")
	r.Levels = []cluster.Level{{Members: r.Members, Score: r.Score}, {Members: append(r.Members[:12:12], groups[3]...), Score: r.Score}}
	r.Levels[1].Size = 24
	page := clusterHTML(t, o, r)

	b.open(page, 1100)
	save := b.saver()
	for i, drawing := range []string{".wide", ".narrow"} {
		if i > 0 {
			b.open(page, 360)
		}
		useNodes(b, "[data-view='0'] "+drawing)
		if lines := save("[data-view='0'] .download", "members.csv"); len(lines) != 13 || !strings.HasPrefix(lines[1], `1,n24,"'=HYPERLINK(""x""), <b>",`) {
			t.Errorf("the download is %q", lines)
		}
		useLevels(b, "[data-view='1'] "+drawing)
		if lines := save("[data-view='1'] .download", "level-2-members.csv"); len(lines) != 25 {
			t.Errorf("the level's download is %q", lines)
		}
		b.do(chromedp.Focus(chromedp.CSS(".choice :checked")), chromedp.KeyEvent(kb.ArrowLeft))
		b.want(shown(".picture h2"), "The cluster and its boundary")
		b.wantHarmless()
	}

	_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	must(t, err)
	b.open(page, 1100)
	b.want(shown(".choice, .download, .about, .picture h2"), "The cluster and its boundary")
}

func useNodes(b *tab, drawing string) {
	about := shown(".about p") + `.join("|")`
	b.want(about+`.startsWith("Click a node")`, "true")
	b.do(chromedp.Click(chromedp.CSS(drawing + " [data-node='37'] .target")))
	b.want(about+`.split(" around")[0]`, "n37 is not in the cluster of 12 nodes")
	b.want(`all("`+drawing+` .tie.selected").map((e) => e.dataset.ends)`, "24 37")

	b.do(chromedp.Focus(chromedp.CSS(drawing+" .seed")), chromedp.KeyEvent(kb.Enter))
	b.want(`[`+about+`.includes("<b>"), `+about+`.includes("is a seed")]`, "true,true")
	b.do(chromedp.KeyEvent(kb.Tab + " "))
	b.want(`[document.activeElement.ariaPressed, all("`+drawing+` [aria-pressed=true]").length]`, "true,1")
	b.want(about+`.startsWith(document.activeElement.querySelector("title").textContent + " is in the cluster")`, "true")
	b.do(chromedp.KeyEvent(kb.Escape))
	b.want(`[`+about+`.startsWith("Click a node"), all(".tie.selected").length]`, "true,0")
}

func useLevels(b *tab, drawing string) {
	b.want(shown(".choice label"), " The cluster = level 1 12 members, Level 2 24 members")
	b.do(chromedp.Click(chromedp.CSS(".choice [value='1']")))
	b.want(shown("[data-view] h2"), "Level 2 and its boundary,What level 2 is rich in,Members of level 2,Closest outsiders of level 2")
	b.want(shown("[id^=members] tbody tr")+".length", "24")
	b.do(chromedp.Click(chromedp.CSS(drawing + " [data-node='36'] .target")))
	b.want(shown(".about p")+`[0].split(" around")[0]`, "n36 is in the cluster of 24 nodes")
}
