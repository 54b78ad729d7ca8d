package analyzer

import (
	"fmt"
	"go/ast"
	"go/token"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
)

// A source has what the SSA form leaves out of a package's text.
type source struct {
	files    *token.FileSet
	calls    map[token.Pos]*ast.CallExpr // by the opening parenthesis, which is a call's position in SSA
	literals map[token.Pos]string        // the variable or field that each function literal is given to
	loops    map[token.Pos]bool          // the positions of range statements
	ignored  map[line]bool
}

type line struct {
	file   string
	number int
}

func readSource(pass *analysis.Pass) *source {
	s := &source{
		files:    pass.Fset,
		calls:    map[token.Pos]*ast.CallExpr{},
		literals: map[token.Pos]string{},
		loops:    map[token.Pos]bool{},
		ignored:  map[line]bool{},
	}
	name := func(to, value ast.Expr) {
		if selector, ok := to.(*ast.SelectorExpr); ok {
			to = selector.Sel
		}
		id, isName := to.(*ast.Ident)
		if literal, ok := value.(*ast.FuncLit); ok && isName {
			s.literals[literal.Pos()] = id.Name
		}
	}
	for _, file := range pass.Files {
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.CallExpr:
				s.calls[node.Lparen] = node
			case *ast.RangeStmt:
				s.loops[node.For] = true
			case *ast.KeyValueExpr:
				name(node.Key, node.Value)
			case *ast.AssignStmt:
				for i, value := range node.Rhs {
					name(node.Lhs[i], value)
				}
			case *ast.ValueSpec:
				for i, value := range node.Values {
					name(node.Names[i], value)
				}
			}
		}
		s.readComments(file)
	}
	return s
}

// readComments finds the lines that //uivet:ignore silences.
func (s *source) readComments(file *ast.File) {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if rest, ok := strings.CutPrefix(comment.Text, "//uivet:ignore"); !ok || rest != "" && rest[0] != ' ' && rest[0] != '\t' {
				continue
			}
			at := s.lineOf(comment.Pos())
			if !s.hasCode(file, at) {
				at = s.lineOf(group.End())
				at.number++
			}
			s.ignored[at] = true
		}
	}
}

// hasCode reports whether a line has more than a comment.
func (s *source) hasCode(file *ast.File, at line) bool {
	for node := range ast.Preorder(file) {
		switch node.(type) {
		case *ast.Comment, *ast.CommentGroup:
		default:
			if s.lineOf(node.Pos()) == at || s.lineOf(node.End()) == at {
				return true
			}
		}
	}
	return false
}

func (s *source) lineOf(pos token.Pos) line {
	p := s.files.Position(pos)
	return line{p.Filename, p.Line}
}

func (s *source) silenced(pos token.Pos) bool { return s.ignored[s.lineOf(pos)] }

// where returns a position as a report gives it.
func (s *source) where(pos token.Pos) string {
	at := s.lineOf(pos)
	return fmt.Sprintf("%s:%d", filepath.Base(at.file), at.number)
}

// startOf returns where the call with that opening parenthesis begins.
func (s *source) startOf(lparen token.Pos) token.Pos {
	if call := s.calls[lparen]; call != nil {
		return call.Pos()
	}
	return lparen
}

// syntaxOf returns the call that an instruction was made from, or nil.
func (s *source) syntaxOf(instr ssa.Instruction) *ast.CallExpr {
	if call, ok := instr.(ssa.CallInstruction); ok {
		return s.calls[call.Common().Pos()]
	}
	return nil
}

// argumentPos returns where an operand of a call is written.
func (s *source) argumentPos(call *entry, operand int) token.Pos {
	if syntax := s.syntaxOf(call.instr); syntax != nil {
		if i := operand - (len(call.args) - call.instr.(ssa.CallInstruction).Common().Signature().Params().Len()); i >= 0 && i < len(syntax.Args) {
			return syntax.Args[i].Pos()
		}
	}
	return call.at
}

// writtenIn reports whether pos lies in the text of the call that an instruction was made from.
func (s *source) writtenIn(instr ssa.Instruction, pos token.Pos) bool {
	syntax := s.syntaxOf(instr)
	return syntax != nil && syntax.Pos() <= pos && pos < syntax.End()
}
