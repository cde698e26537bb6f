package command

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/seedcut/seedcut/cluster"
	"github.com/seedcut/seedcut/graphio"
	"github.com/seedcut/seedcut/internal/app"
	"github.com/seedcut/seedcut/internal/app/param"
)

// inputs is the files that a command reads, and the flags that say how.
type inputs struct {
	source  app.Source
	seeding param.Seeding
	marks   param.Marks
	// lists names a second input, such as a seed list, or the parts of one.
	lists []string
	// groupColumn is where the list holds groups, if it is a wide table.
	groupColumn string

	// list is the first of the lists, open while the command works.
	list app.File
	// markList is the file of marks, likewise.
	markList app.File
	// annotationList is the file that annotationPath names, likewise.
	annotationPath string
	annotationList app.File
}

// readList names the command's list, if the path is not empty.
func (in *inputs) readList(path string) {
	if path != "" {
		in.lists = []string{path}
	}
}

func (in *inputs) listPath() string {
	return cmp.Or(in.lists...)
}

func (in *inputs) seeds(given param.Seeds) app.Seeds {
	return app.Seeds{Seeds: given, Seeding: in.seeding, List: in.list}
}

func (in *inputs) clusterRequest(seeds param.Seeds, options cluster.Options) app.ClusterRequest {
	return app.ClusterRequest{Seeds: in.seeds(seeds), Marks: in.openMarks(), Options: options}
}

func (in *inputs) openMarks() app.Marks { return app.Marks{Marks: in.marks, List: in.markList} }

func (in *inputs) validate() error {
	piped := slices.DeleteFunc(append([]string{in.listPath(), in.marks.File, in.annotationPath, in.source.Naming.Path}, in.source.Paths...), func(path string) bool { return path != app.StandardStream })
	if len(piped) > 1 {
		return errors.New("only one input can be standard input; put the other in a file")
	}
	return cmp.Or(in.source.Naming.Validate(in.groupColumn), in.source.Validate())
}

// open opens the list, the marks, the annotations and the table of nodes, until the process ends. It only looks for the further parts of a list,
// since they may be too many, or pipes.
func (in *inputs) open() (err error) {
	if path := in.listPath(); path != "" {
		if in.list, err = app.OpenFile(path); err != nil {
			return err
		}
	}
	if path := in.marks.File; path != "" {
		if in.markList, err = app.OpenFile(path); err != nil {
			return err
		}
	}
	if path := in.annotationPath; path != "" {
		if in.annotationList, err = app.OpenFile(path); err != nil {
			return err
		}
	}
	if path := in.source.Naming.Path; path != "" {
		table, err := app.OpenFile(path)
		if err != nil {
			return err
		}
		in.source.NodeTable = table.File
	}
	for _, path := range in.lists[min(1, len(in.lists)):] {
		if _, err := os.Stat(path); err != nil {
			return app.CannotRead(path, err)
		}
	}
	return nil
}

// identities describes the graph and every list.
func (in *inputs) identities() []fs.FileInfo {
	return identify(slices.Concat(in.source.Paths, []string{in.source.Naming.Path, in.marks.File, in.annotationPath}, in.lists)...)
}

// identify describes those of the inputs that exist, so that none of them is overwritten.
func identify(paths ...string) []fs.FileInfo {
	var found []fs.FileInfo
	for _, path := range paths {
		info, err := os.Stat(path)
		if path == app.StandardStream {
			info, err = os.Stdin.Stat()
		}
		if err == nil {
			found = append(found, info)
		}
	}
	for _, path := range graphio.Files(paths...) {
		if info, err := os.Stat(path); err == nil {
			found = append(found, info)
		}
	}
	return found
}
