package access

import "github.com/uiloop/uiloop/view"

// RoleName returns the word by which tests speak of a node's role.
func RoleName(r view.Role) string {
	return [...]string{
		view.RoleGroup: "group", view.RoleLabel: "label", view.RoleHeading: "heading", view.RoleImage: "image",
		view.RoleCanvas: "canvas", view.RoleSeparator: "separator", view.RoleButton: "button", view.RoleCheckbox: "checkbox",
		view.RoleRadio: "radio", view.RoleTab: "tab", view.RoleLink: "link", view.RoleSlider: "slider",
		view.RoleProgress: "progress", view.RoleField: "field", view.RolePassword: "password", view.RoleSelect: "select",
		view.RoleScroll: "scroll", view.RoleList: "list", view.RoleRow: "row", view.RoleMenu: "menu",
		view.RoleMenuItem: "menuitem", view.RoleDialog: "dialog", view.RoleTable: "table", view.RoleColumnHeader: "header",
		view.RoleCell: "cell", view.RoleMenuBar: "menubar", view.RoleTabList: "tablist", view.RoleTooltip: "tooltip",
	}[r]
}
