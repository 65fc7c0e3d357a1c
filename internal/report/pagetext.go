package report

import (
	"html"
	"regexp"
	"strings"
)

var (
	pageStart = regexp.MustCompile(`(?i)^\s*<(?:!doctype html|(?:html|head|body|h1|br)\b)`)
	// An element may lack its end, since only the start of a body is read.
	unseen    = regexp.MustCompile(`(?is)<!--.*?(?:-->|$)|<script\b.*?(?:</script\s*>|$)|<style\b.*?(?:</style\s*>|$)`)
	pageTitle = regexp.MustCompile(`(?is)<title\b.*?</title\s*>`)
	inlineTag = regexp.MustCompile(`(?i)</?(?:a|b|i|em|strong|span|code)\b[^>]*>`)
	anyTag    = regexp.MustCompile(`<[!/a-zA-Z][^>]*(?:>|$)`)
)

// pageText returns what a browser would show of an error page, or "" for a body that is not HTML.
// The result is text like any other from a receiver: nothing here makes it safe.
func pageText(body string) string {
	if !pageStart.MatchString(body) {
		return ""
	}
	plain := func(page string) string {
		return strings.TrimSpace(html.UnescapeString(anyTag.ReplaceAllString(inlineTag.ReplaceAllString(page, ""), " ")))
	}
	body = unseen.ReplaceAllString(body, " ")
	// The title mostly repeats the heading.
	if text := plain(pageTitle.ReplaceAllString(body, " ")); text != "" {
		return text
	}
	return plain(body)
}
