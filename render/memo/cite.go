package memo

import (
	"slices"
	"strings"

	"edif/lang/record"
)

// joinCites names each source once, before its articles.
func joinCites(cites []record.Cite) string {
	var parts []string
	var distinct []record.Cite
	for _, c := range cites {
		if !slices.Contains(distinct, c) {
			distinct = append(distinct, c)
		}
	}
	for i, c := range distinct {
		switch {
		case i > 0 && distinct[i-1].Source == c.Source && c.Article != "":
			article := c.Article
			if annex, rest, ok := strings.Cut(article, ", "); ok && strings.HasPrefix(distinct[i-1].Article, annex+", ") && !strings.Contains(annex, ".") {
				article = rest // "Anejo 19" is said once
			}
			parts[len(parts)-1] += ", " + article
		default:
			parts = append(parts, c.String())
		}
	}
	return strings.Join(parts, "; ")
}

// sourceOf returns what a check cites, or else what the clauses that it calls do.
func sourceOf(c *record.Check) string {
	if len(c.Cites) > 0 {
		return joinCites(c.Cites)
	}
	return joinCites(citesIn(c.Body))
}

func citesIn(body []record.Entry) []record.Cite {
	var cites []record.Cite
	for _, entry := range flattened(body) {
		switch e := entry.(type) {
		case *record.Call:
			cites = append(cites, e.Cites...)
		case *record.Loop:
			if len(e.Passes) > 0 && len(e.Passes[0].Cites) > 0 {
				cites = append(cites, e.Passes[0].Cites...)
			} else if len(e.Passes) > 0 {
				cites = append(cites, citesIn(e.Passes[0].Body)...)
			}
		}
	}
	return cites
}
