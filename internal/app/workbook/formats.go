package workbook

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
)

// format is what a number's format says about its meaning. The rest does not count:
// 1/2/26 has two readings, and 12.5 shown as 13 is still 12.5.
type format struct {
	isDate, isPercent bool
	look              table.Look
}

var general = format{look: table.Look{Number: true}}

func (b *book) readFormats(part string) error {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := b.decode(part, &styles); err != nil {
		return err
	}
	own := make(map[int]format)
	for _, f := range styles.Formats {
		own[f.ID] = parseFormat(f.Code)
	}
	for _, style := range styles.Cells {
		f, ok := own[style.Format]
		if !ok {
			f = builtIn(style.Format)
		}
		b.formats = append(b.formats, f)
	}
	return nil
}

// builtIn knows the formats of dates by their numbers, those of East Asia and Thailand too.
// Those of money show the currency of whoever opens the file, and so say nothing.
func builtIn(id int) format {
	f := general
	f.isDate = 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || 50 <= id && id <= 58 || 71 <= id && id <= 74
	f.isPercent = id == 9 || id == 10
	return f
}

// literals are the parts of a format that are shown as they are, and its spacers, colours and locales.
var literals = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^\]]*\]|(?i:general)`)

func parseFormat(code string) format {
	f, bare := general, strings.ToLower(literals.ReplaceAllString(code, ""))
	f.isDate, f.isPercent = strings.ContainsAny(bare, "yd"), strings.Contains(bare, "%")
	if f.isDate || f.isPercent {
		return f
	}
	shown, _, _ := strings.Cut(literals.ReplaceAllStringFunc(code, showLiteral), ";")
	f.look.Sign = input.SignIn(shown)
	if digits, _, _ := strings.Cut(bare, ";"); strings.Count(digits, "0") > 1 && !strings.ContainsAny(digits, "#?.,e") {
		f.look.Digits = strings.TrimSpace(shown)
	}
	return f
}

func showLiteral(literal string) string {
	switch {
	case literal[0] == '"':
		return strings.Trim(literal, `"`)
	case literal[0] == '\\':
		return literal[1:]
	case strings.HasPrefix(literal, "[$"): // as in [$€-407]
		sign, _, _ := strings.Cut(literal[2:len(literal)-1], "-")
		return " " + sign + " "
	default:
		return " "
	}
}

// write returns the text of a cell that holds a number, which the file has as a float.
func (f *format) write(value string, from1904 bool) string {
	const digits, percentPlaces, lastDay = 15, 10, 2_958_465 // those that a spreadsheet keeps, and 31 December 9999
	n, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsInf(n, 0) || math.IsNaN(n) {
		return value
	}
	if f.isDate && n > 0 && n < lastDay+1 {
		return writeDate(n, from1904)
	}
	text := strconv.FormatFloat(n, 'f', -1, 64)
	if len(text)-strings.Count(text, ".") > digits {
		text = strconv.FormatFloat(n, 'G', digits, 64)
	}
	if f.isPercent {
		rate, _ := decimal.NewFromString(text)
		return rate.Shift(2).Round(percentPlaces).String() + "%"
	}
	return text
}

// writeDate takes a number of days, and rounds it to a second.
func writeDate(days float64, from1904 bool) string {
	const secondsInDay = 24 * 60 * 60
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	seconds := int64(math.Round(days * secondsInDay))
	at := time.Unix(epoch.Unix()+seconds, 0).UTC()
	if seconds%secondsInDay == 0 {
		return at.Format(time.DateOnly)
	}
	return at.Format(time.DateTime)
}
