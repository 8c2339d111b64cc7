package schema

import "strings"

// These follow RFC 3339, section 5.6 and appendix A.

const (
	dateLength    = len("2006-01-02")
	minutesPerDay = 24 * 60
)

func isDateTime(text string) bool {
	if len(text) <= dateLength || text[dateLength] != 'T' && text[dateLength] != 't' {
		return false
	}
	return isDate(text[:dateLength]) && isTime(text[dateLength+1:])
}

func isDate(text string) bool {
	if len(text) != dateLength || text[4] != '-' || text[7] != '-' {
		return false
	}
	century, year, month, day := twoDigits(text), twoDigits(text[2:]), twoDigits(text[5:]), twoDigits(text[8:])
	if century < 0 || year < 0 || month < 1 || month > 12 || day < 1 {
		return false
	}
	if month == 2 && day == 29 {
		return year%4 == 0 && (year != 0 || century%4 == 0)
	}
	return day <= [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1]
}

func isTime(text string) bool {
	if len(text) < len("15:04:05Z") || text[5] != ':' {
		return false
	}
	minutes, second, zone := minuteOfDay(text[:5]), twoDigits(text[6:]), text[8:]
	if len(zone) > 1 && zone[0] == '.' && isDigit(zone[1]) {
		zone = decimalDigits.skip(zone[1:])
	}
	offset, ok := zoneOffset(zone)
	if !ok || minutes < 0 || second < 0 {
		return false
	}
	// A leap second can only follow 23:59:59 UTC.
	return second < 60 || second == 60 && (minutes-offset+1)%minutesPerDay == 0
}

func zoneOffset(zone string) (minutes int, ok bool) {
	if len(zone) != len("+07:00") {
		return 0, zone == "Z" || zone == "z"
	}
	minutes = minuteOfDay(zone[1:])
	if zone[0] == '-' {
		return -minutes, minutes >= 0
	}
	return minutes, minutes >= 0 && zone[0] == '+'
}

// minuteOfDay reads five characters as hh:mm, or gives -1.
func minuteOfDay(text string) int {
	hour, minute := twoDigits(text), twoDigits(text[3:])
	if hour < 0 || hour > 23 || text[2] != ':' || minute < 0 || minute > 59 {
		return -1
	}
	return hour*60 + minute
}

// twoDigits reads the first two characters as a number, or gives -1.
func twoDigits(text string) int {
	if !isDigit(text[0]) || !isDigit(text[1]) {
		return -1
	}
	return int(text[0]-'0')*10 + int(text[1]-'0')
}

func isDuration(text string) bool {
	text, ok := strings.CutPrefix(text, "P")
	if !ok {
		return false
	}
	date, time, hasTime := strings.Cut(text, "T")
	if !hasTime {
		return hasUnits(date, "YMD") || hasUnits(date, "W")
	}
	return (date == "" || hasUnits(date, "YMD")) && hasUnits(time, "HMS")
}

// hasUnits reports whether the text is one or more amounts, whose units are neighbours in the given order.
func hasUnits(text, order string) bool {
	units := ""
	for text != "" {
		rest := decimalDigits.skip(text)
		if rest == "" || len(rest) == len(text) || len(units) == len(order) {
			return false
		}
		units, text = units+rest[:1], rest[1:]
	}
	return units != "" && strings.Contains(order, units)
}
