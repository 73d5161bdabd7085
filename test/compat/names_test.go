package compat

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protodesc"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/descriptorpb"
)

// typeOf leaves out the names of a function's parameters, which no caller depends on.
func typeOf(e ast.Expr) string {
	f, isFunc := e.(*ast.FuncType)
	if !isFunc {
		return types.ExprString(e)
	}
	return "func" + typesOf("[", f.TypeParams, "]") + typesOf("(", f.Params, ")") + typesOf("(", f.Results, ")")
}

func typesOf(opening string, list *ast.FieldList, closing string) string {
	if list == nil {
		return ""
	}
	var all []string
	for _, field := range list.List {
		for range max(len(field.Names), 1) {
			all = append(all, typeOf(field.Type))
		}
	}
	return opening + strings.Join(all, ", ") + closing
}

// visitExports calls visit with each exported name of a file, and its type where that is written out.
func visitExports(file *ast.File, visit func(name, kind string)) {
	members := func(owner string, list *ast.FieldList) {
		for _, field := range list.List {
			for _, name := range field.Names {
				if name.IsExported() {
					visit(owner+"."+name.Name, typeOf(field.Type))
				}
			}
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			owner, _, _ := strings.Cut(strings.TrimPrefix(typesOf("", node.Recv, ""), "*"), "[")
			if node.Name.IsExported() && (owner == "" || ast.IsExported(owner)) {
				visit(strings.TrimPrefix(owner+"."+node.Name.Name, "."), typeOf(node.Type))
			}
		case *ast.ValueSpec:
			for _, name := range node.Names {
				if name.IsExported() {
					visit(name.Name, "value")
				}
			}
		case *ast.TypeSpec:
			if !node.Name.IsExported() {
				break
			}
			visit(node.Name.Name, "type"+typesOf("[", node.TypeParams, "]"))
			switch body := node.Type.(type) {
			case *ast.StructType:
				members(node.Name.Name, body.Fields)
			case *ast.InterfaceType:
				members(node.Name.Name, body.Methods)
			}
		default:
			return true
		}
		return false
	})
}

func TestExportedGoNames(t *testing.T) {
	stillHas(t, "go-v1.txt", func(_ machine, r release) (facts []string) {
		// The last three have internal types in their signatures, which no other module can name.
		for dir, withTypes := range map[string]bool{".": true, "proto/atoll/v1": true, "coordinator": false, "island": false, "worker": false} {
			for _, path := range must(filepath.Glob(filepath.Join(r.source, dir, "*.go"))) {
				if strings.HasSuffix(path, "_test.go") {
					continue
				}
				file := must(parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution))
				visitExports(file, func(name, kind string) {
					fact := file.Name.Name + "." + name
					if withTypes {
						fact += " " + kind
					}
					facts = append(facts, fact)
				})
			}
		}
		return facts
	})
}

func describeProtocol(files *protoregistry.Files) (facts []string) {
	files.RangeFilesByPackage("atoll.v1", func(file protoreflect.FileDescriptor) bool {
		described := protodesc.ToFileDescriptorProto(file)
		for _, service := range described.GetService() {
			for _, m := range service.GetMethod() {
				facts = append(facts, fmt.Sprintf("%s.%s(%s, stream=%t) (%s, stream=%t)",
					service.GetName(), m.GetName(), m.GetInputType(), m.GetClientStreaming(), m.GetOutputType(), m.GetServerStreaming()))
			}
		}
		for _, message := range described.GetMessageType() {
			facts = append(facts, message.GetName())
			for _, f := range message.GetField() {
				facts = append(facts, fmt.Sprintf("%s.%s = %d, %v %v %s, in a oneof: %t",
					message.GetName(), f.GetName(), f.GetNumber(), f.GetLabel(), f.GetType(), f.GetTypeName(), f.OneofIndex != nil))
			}
		}
		return true
	})
	return facts
}

func TestGRPCMethodsAndFields(t *testing.T) {
	set := &descriptorpb.FileDescriptorSet{}
	if err := proto.Unmarshal(must(os.ReadFile("testdata/protocol-v1.binpb")), set); err != nil {
		t.Fatal(err)
	}
	before := describeProtocol(must(protodesc.NewFiles(set)))
	if len(before) == 0 {
		t.Fatal("the fixture describes nothing")
	}
	keepsAll(t, before, describeProtocol(protoregistry.GlobalFiles))
}
