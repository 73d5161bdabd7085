// Package workbook reads Excel files for package format. It is separate because its library is
// large: only a program that passes Read as an option links it.
package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/format/unpack"
)

// Read is a format.Workbook.
func Read(data []byte, limits format.Limits, choose func(sheets []string) (string, error)) (rows [][]string, err error) {
	size, err := checkArchive(data, limits)
	if err != nil {
		return nil, err
	}
	defer func() {
		if cause := recover(); cause != nil {
			rows, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	// With these limits the library makes no temporary file.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: size, UnzipXMLSizeLimit: size})
	if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = book.Close() }()
	// A cell in a far column costs a few bytes in the file, and a whole row in memory.
	room := 1<<22 + max(size, int64(limits.Unpacked))/8
	filled := slices.DeleteFunc(book.GetSheetList(), func(sheet string) bool {
		visible, _ := book.GetSheetVisible(sheet)
		_, err := cells(book, sheet, true, 0)
		return !visible || err == nil
	})
	sheet, err := choose(filled)
	if err != nil {
		return nil, err
	}
	stored, err := cells(book, sheet, true, room)
	if err != nil {
		return nil, err
	}
	rows, err = cells(book, sheet, false, room)
	for i := range min(len(rows), len(stored)) {
		rows[i] = append(rows[i], make([]string, max(0, len(stored[i])-len(rows[i])))...)
		for j, value := range stored[i] {
			rows[i][j] = intendedValue(rows[i][j], value)
		}
	}
	return rows, err
}

// damaged wraps an error of the library. It quotes the text, which may contain bytes of the file.
func damaged(err error) error {
	return fmt.Errorf("the workbook is damaged or cut off (%.200q)", err.Error())
}

func cells(book *excelize.File, sheet string, raw bool, room int64) (all [][]string, err error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, damaged(err)
	}
	for rows.Next() {
		row, err := rows.Columns(excelize.Options{RawCellValue: raw})
		if err != nil {
			return nil, damaged(err)
		}
		room -= int64(len(row))
		if room < 0 {
			return nil, errors.New("the sheet has too many cells, most of them empty; --limit unpacked=SIZE raises the limit")
		}
		all = append(all, row)
	}
	if err := rows.Close(); err != nil {
		return nil, damaged(err)
	}
	return all, nil
}

// intendedValue chooses between what a cell shows and what it stores. Names such as 007 and dates are meant
// as shown. But a rounded number is not: it could merge two ids, or turn a small weight into 0.
func intendedValue(shown, stored string) string {
	x, err := strconv.ParseFloat(stored, 64)
	if shown == stored || err != nil {
		return shown
	}
	y, err := strconv.ParseFloat(strings.NewReplacer(",", "", "%", "").Replace(shown), 64)
	if err != nil && shown != "" || x == y && strings.Trim(shown, "0123456789") == "" && shown != "" {
		return shown
	}
	if math.Abs(x) < 1e21 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return stored
}

// checkArchive checks the archive against the limits and returns its unpacked size. It also parses the XML,
// since the library silently ends a sheet at the first syntax error.
func checkArchive(data []byte, limits format.Limits) (size int64, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return 0, damaged(err)
	}
	for _, part := range archive.File {
		size += int64(min(part.UncompressedSize64, 1<<40))
	}
	if err := cmp.Or(unpack.Check(int64(len(data)), size, int64(limits.Unpacked)), unpack.Check(0, size, int64(limits.Workbook()))); err != nil {
		return 0, err
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") }) {
		return 0, errors.New("this zip archive is not an .xlsx workbook; unpack it, or save it as .xlsx or CSV")
	}
	for _, part := range archive.File {
		if ending := strings.ToLower(path.Ext(part.Name)); ending == ".xml" || ending == ".rels" {
			if err := checkXML(part, limits); err != nil {
				return 0, err
			}
		}
	}
	return size, nil
}

func checkXML(part *zip.File, limits format.Limits) error {
	r, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer func() { _ = r.Close() }()
	tokens := xml.NewDecoder(r)
	tokens.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for depth := 0; depth <= limits.Nesting; {
		token, err := tokens.Token()
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		case nil:
			// Parts that hold no cells may be in any encoding, and are never parsed again.
			if errors.Is(err, io.EOF) || !strings.HasPrefix(part.Name, "xl") {
				return nil
			}
			return damaged(err)
		}
	}
	return limits.TooDeep()
}
