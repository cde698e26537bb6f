package command

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/seedcut/seedcut/internal/cli/flags"
)

func TestHelpFitsEightyColumns(t *testing.T) {
	app := new(process).newApp("1.2.3")
	pages := map[string]string{app.Name: appHelp(app)}
	for _, command := range app.VisibleCommands() {
		pages[command.Name] = commandHelp(command)
	}
	for name, page := range pages {
		for line := range strings.SplitSeq(page, "\n") {
			if utf8.RuneCountInString(line) > 80 || strings.ContainsAny(line, "\t`") {
				t.Errorf("the help of %s has the line\n%s", name, line)
			}
		}
	}
}

func TestHelpHasEveryFlagOnceInAGroup(t *testing.T) {
	for _, command := range new(process).newApp("1.2.3").VisibleCommands() {
		page := commandHelp(command)
		for _, f := range command.VisibleFlags() {
			name := f.Names()[0]
			if entries := regexp.MustCompile(`(?m)^   --`+name+`[ ,\n]`).FindAllString(page, -1); len(entries) != 1 {
				t.Errorf("%s --%s has %d entries", command.Name, name, len(entries))
			}
		}
	}
}

func TestHelpPutsCommonFlagsFirst(t *testing.T) {
	for _, command := range new(process).newApp("1.2.3").VisibleCommands() {
		if len(command.Flags) == 0 {
			continue
		}
		var first []string
		for _, f := range flags.Sections(command.VisibleFlags(), commonFlags[command.Name]...)[0].Flags {
			first = append(first, f.Names()[0])
		}
		if want := commonFlags[command.Name]; !slices.Equal(first, want) {
			t.Errorf("the help of %s starts with %v, want %v", command.Name, first, want)
		}
	}
}
