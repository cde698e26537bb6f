package web

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

const lesmisPath = "../../testdata/lesmis.csv"

// api sends requests to a server's handler, and holds every reply to the server's own document.
type api struct {
	testing.TB
	server   *Server
	document schema
}

func apiOn(t testing.TB, config Config) *api {
	t.Helper()
	config.Token, config.Log = "t", slog.New(slog.DiscardHandler)
	server, err := NewServer(t.Context(), config, new(call))
	if err != nil {
		t.Fatal(err)
	}
	a := &api{TB: t, server: server}
	a.document = a.decode(a.send("openapi.json", "").Body.Bytes())
	return a
}

func apiOnFile(t testing.TB, path string) *api {
	t.Helper()
	return apiOn(t, Config{Source: app.Source{Paths: []string{path}, AllowDirected: true}})
}

func fileWith(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func (a *api) send(target, body string) *httptest.ResponseRecorder {
	method := http.MethodPost
	if body == "" {
		method = http.MethodGet
	}
	request := httptest.NewRequestWithContext(a.Context(), method, "http://localhost"+apiPrefix+target, strings.NewReader(body))
	request.Header.Set("Authorization", "Bearer t")
	reply := httptest.NewRecorder()
	a.server.ServeHTTP(reply, request)
	return reply
}

func (a *api) decode(text []byte) (value schema) {
	a.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		a.Fatalf("%v in %.300s", err, text)
	}
	return value
}

// lines returns the objects of a successful reply.
func (a *api) lines(target, body string) (objects []schema) {
	a.Helper()
	reply := a.send(target, body)
	if reply.Code != http.StatusOK {
		a.Fatalf("%s %.200s: status %d: %s", target, body, reply.Code, reply.Body)
	}
	texts := []string{reply.Body.String()}
	if reply.Header().Get("Content-Type") == mediaLines {
		texts = slices.Collect(strings.Lines(texts[0]))
	}
	name, _, _ := strings.Cut(target, "?")
	all := routes()
	route := all[slices.IndexFunc(all, func(r *route) bool { return r.name == name })]
	for _, text := range texts {
		object := a.decode([]byte(text))
		if err := a.conforms(object, ref(route.reply)); err != nil {
			a.Errorf("%s %.200s: %v", target, body, err)
		}
		objects = append(objects, object)
	}
	return objects
}

func (a *api) one(target, body string) schema {
	a.Helper()
	return a.lines(target, body)[0]
}

func (a *api) expect(got, want any) {
	a.Helper()
	if got := fmt.Sprint(got); got != fmt.Sprint(want) {
		a.Errorf("got %.600s, want %.600s", got, fmt.Sprint(want))
	}
}

func valuesOf(rows any, key string) (values []any) {
	for _, row := range rows.([]any) {
		values = append(values, row.(schema)[key])
	}
	return values
}

func TestClustersAreThoseOfTheLibrary(t *testing.T) {
	a := apiOnFile(t, lesmisPath)
	g, _, err := graphio.Load(t.Context(), lesmisPath, graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	natural := cluster.Options{Cut: cluster.CutNatural}
	for _, c := range []struct {
		seeds, rest string
		query       cluster.Query
		options     cluster.Options
	}{
		{`["Myriel"]`, ``, cluster.Query{Seeds: []string{"Myriel"}}, cluster.Options{}},
		{`{"Valjean":1,"Cosette":3}`, `,"cut":"natural"`, cluster.Query{Seeds: []string{"Valjean", "Cosette"}, Weights: []float64{1, 3}}, natural},
		{`["Marius"]`, `,"reject":["Cosette"]`, cluster.Query{Seeds: []string{"Marius"}, Reject: []string{"Cosette"}}, natural},
	} {
		finder, err := cluster.NewFinder(g, c.options)
		if err != nil {
			t.Fatal(err)
		}
		result, err := finder.Find(t.Context(), c.query)
		if err != nil {
			t.Fatal(err)
		}
		text, err := json.Marshal(result.Record(g))
		if err != nil {
			t.Fatal(err)
		}
		for _, got := range []schema{a.one("cluster", `{"seeds":`+c.seeds+c.rest+`}`), a.one("batch", `{"queries":[`+c.seeds+`]`+c.rest+`}`)} {
			a.expect(len(got["messages"].([]any)), len(result.Notes))
			delete(got, "messages")
			a.expect(got, a.decode(text))
		}
	}
}

func TestRepliesFitTheDocument(t *testing.T) {
	a := apiOn(t, Config{Source: app.Source{Paths: []string{lesmisPath}}, Annotations: "../../testdata/lesmis-groups.gmt"})
	for _, request := range [][2]string{
		{"info"}, {"nodes?match=ma&limit=2"}, {"nodes?limit=0"}, {"neighbors?node=Myriel"},
		{"cluster", `{"seeds":["Myriel","Valjean","x"],"skip_unknown":true,"levels":true,"profile":true,"cut":"natural","significance":true}`},
		{"cluster", `{"seeds":["Myriel"],"keep":["Valjean"],"ask":true,"alpha":null}`},
		{"cluster", `{"seeds":["Myriel"],"method":"fora","refine":"flow","no_members":true}`},
		{"cluster", `{"seeds":["Myriel"],"method":"heat"}`},
		{"ppr", `{"seeds":{"Myriel":1,"Marius":2},"degree_power":0.5,"top":3,"skip_unknown":true}`},
		{"ppr", `{"seeds":["Myriel"],"method":"montecarlo"}`},
		{"explain", `{"seeds":["Myriel"],"node":"Marius","reject":["Javert"],"ask":true}`},
		{"explain", `{"seeds":["Myriel","Napoleon"],"node":"Valjean","significance":true}`},
		{"conductance", `{"sets":{"a":["Myriel","Napoleon"],"none":[]},"significance":true}`},
		{"conductance", `{"partition":{"Myriel":1,"Napoleon":1},"summary":true}`},
		{"batch", `{"sample":5,"levels":true}`}, {"batch", `{"queries":[["x"],["Myriel"]],"merge_similar":1,"sort":"size"}`},
		{"subgraph", `{"nodes":["Myriel","Napoleon"]}`}, {"subgraph", `{"nodes":[]}`},
	} {
		a.lines(request[0], request[1])
	}
	if enriched, _ := a.one("cluster", `{"seeds":["Myriel"]}`)["enriched"].([]any); len(enriched) == 0 {
		t.Error("the cluster is enriched in no set")
	}
	for _, name := range []string{"arcs-v2.scg", "layers-v2.scg"} {
		a := apiOnFile(t, "../../testdata/"+name)
		a.expect(a.one("info", "")["graph"], name)
		node := valuesOf(a.one("nodes", "")["nodes"], "node")[0]
		a.one("ppr", fmt.Sprintf(`{"seeds":[%q]}`, node))
	}
}

func TestLabelsStayText(t *testing.T) {
	a := apiOnFile(t, fileWith(t, "g.csv", "source,target\na,7\n7,a=2\na=2,a\n9007199254740993,a\n"))
	a.expect(a.one("ppr", `{"seeds":["a=2",7,9007199254740993]}`)["seeds"], "[a=2 7 9007199254740993]")
	for _, seed := range []string{`0`, `"7=2"`} {
		a.expect(a.send("cluster", `{"seeds":[`+seed+`]}`).Code, http.StatusNotFound)
	}
}

func TestNodeTableAndTypes(t *testing.T) {
	source := app.Source{
		Paths:   []string{fileWith(t, "g.csv", "user,film\n1,1\n1,2\n2,2\n3,2\n3,3\n")},
		Reading: graphio.Options{Bipartite: true},
		Naming:  param.NodeTable{Path: fileWith(t, "n.csv", "id,name,year\nfilm:1,Up,2009\nfilm:2,Jaws,1975\n")},
	}
	a := apiOn(t, Config{Source: source})
	a.one("info", "")
	a.expect(valuesOf(a.one("nodes?type=film", "")["nodes"], "node"), "[film:2 film:1 film:3]")
	found := a.one("cluster", `{"seeds":[2],"type":"film","attributes":["year"]}`)
	a.expect(found["attributes"].(schema)["year"].([]any)[slices.Index(found["members"].([]any), any("film:2"))], "1975")
	a.one("explain", `{"seeds":[2],"type":"film","node":"user:1"}`)
	a.expect(valuesOf(a.decode(a.send("nodes?match=jaws&attributes=all", "").Body.Bytes())["nodes"], "year"), "[1975]")
}

func TestPagesOfNodesMakeTheWholeList(t *testing.T) {
	a := apiOnFile(t, lesmisPath)
	session := a.server.graphs.current.session
	for _, pattern := range []param.Match{"*", "ma"} {
		all, err := session.Nodes(param.NodeSearch{Pattern: pattern})
		if err != nil {
			t.Fatal(err)
		}
		query := map[param.Match]string{"ma": "&match=ma"}[pattern]
		var got, want []any
		for i, u := range all {
			want = append(want, session.Labels().Label(u))
			listed := a.one(fmt.Sprintf("nodes?limit=3&offset=%d%s", 3*i, query), "")
			got = append(got, valuesOf(listed["nodes"], "node")...)
			a.expect(listed["total"], len(all))
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestBatchHasErrorRowsAndMessages(t *testing.T) {
	a := apiOnFile(t, lesmisPath)
	got := a.lines("batch", `{"queries":[["nobody"],["Myriel"]],"alpha":0.85}`)
	a.expect(len(got), 2)
	a.expect(strings.Contains(got[0]["error"].(string), "nobody"), true)
	a.expect(strings.Contains(fmt.Sprint(got[0]["messages"]), "give damping=0.85"), true)
	a.expect(len(a.lines("batch", `{"queries":[]}`)), 0)
	a.expect(a.one("batch", `{"queries":[["Myriel"],["Myriel"]],"merge_similar":1}`)["queries"], 2)
}

func TestSetsKeepTheirOrder(t *testing.T) {
	a := apiOnFile(t, lesmisPath)
	groups := a.one("conductance", `{"partition":{"Myriel":"z","Marius":1,"Napoleon":"z"}}`)["sets"]
	a.expect(valuesOf(groups, "name"), "[z 1]")
	a.expect(valuesOf(groups, "size"), "[2 1]")
	a.expect(a.one("conductance", `{"sets":{"z":["Myriel","Napoleon"],"1":["Marius"]}}`)["sets"], groups)
}

func TestReportIsAPage(t *testing.T) {
	a := apiOnFile(t, lesmisPath)
	for _, body := range []string{`{"seeds":["Myriel"],"significance":true}`, `{"queries":[["Myriel"],["x"]]}`, `{"sets":{"a":["Myriel"]}}`} {
		reply := a.send("report", body)
		a.expect(reply.Header().Get("Content-Type"), "text/html; charset=utf-8")
		a.expect(strings.Contains(reply.Body.String(), "Myriel"), true)
		a.expect(strings.Contains(reply.Body.String(), "testdata"), false)
	}
}

func TestFaultyRequestsNameTheirFault(t *testing.T) {
	a := apiOnFile(t, lesmisPath)
	many := func(n int) string { return "[" + strings.Repeat(`"Javert",`, n-1) + `"Javert"]` }
	a.one("cluster", `{"seeds":["Myriel"],"reject":`+many(100_000)+`}`)
	cases := [][4]string{
		{"cluster", `{`, "input", "not JSON"}, {"cluster", `[]`, "input", "object"}, {"cluster", `{}`, "option", "seeds"},
		{"cluster", strings.Repeat("[", 100), "limit", "nests"},
		{"cluster", `{"seeds":` + many(maxSeeds+1) + `}`, "limit", "seeds"},
		{"batch", `{"queries":[` + strings.Repeat("1,", maxItems) + `1]}`, "limit", "items"},
		{"cluster", `{"seeds":[null]}`, "option", "label"}, {"cluster", `{"seeds":[1.5]}`, "option", "label"},
		{"cluster", `{"seeds":{"Myriel":"2"}}`, "option", "weight"}, {"cluster", `{"seeds":[]}`, "option", "one seed"},
		{"cluster", `{"seeds":["Myriel"],"size":2,"size":3}`, "option", "twice"},
		{"cluster", `{"seeds":["Myriel"],"alpha":"0.5"}`, "option", "quotes"},
		{"cluster", `{"seeds":["Myriel"],"min_size":9,"max_size":2}`, "option", "max_size"},
		{"explain", `{"seeds":["Myriel"],"node":"x"}`, "unknown_node", "x"},
		{"batch", `{"queries":[["Myriel"]],"all":true}`, "option", "queries"}, {"batch", `{"queries":["Myriel"]}`, "option", "query 1"},
		{"conductance", `{"sets":{"a":[]},"partition":{"a":1}}`, "option", "only one"}, {"conductance", `{}`, "option", "sets"},
		{"report", `{}`, "option", "seeds"},
		{"nodes?limit=100001", "", "limit", "offset"}, {"nodes?offset=-1", "", "option", "offset"}, {"neighbors", "", "option", "node"},
	}
	for _, r := range routes() {
		for _, key := range []string{"workers", "annotations", "marks", "seed_file", "results", "export", "output"} {
			if r.method == http.MethodPost {
				cases = append(cases, [4]string{r.name, `{"` + key + `":"1"}`, "option", "no option"})
			}
		}
	}
	for _, c := range cases {
		got, _ := a.decode(a.send(c[0], c[1]).Body.Bytes())["error"].(schema)
		if message := fmt.Sprint(got["message"]); got["kind"] != c[2] || !strings.Contains(message, c[3]) || strings.Contains(message, "--") {
			t.Errorf("%s %.60s: got %v, want the kind %s and %q", c[0], c[1], got, c[2], c[3])
		}
	}
}

func BenchmarkClusterRequest(b *testing.B) {
	a := apiOnFile(b, "../../testdata/path.txt")
	for b.Loop() {
		if reply := a.send("cluster", `{"seeds":["a"],"rmax":0.1}`); reply.Code != http.StatusOK {
			b.Fatal(reply.Body)
		}
	}
}
