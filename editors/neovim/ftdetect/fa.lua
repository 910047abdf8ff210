require("fa.filetype").register()
require("fa.preferences").watch()
