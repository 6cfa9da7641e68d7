from arma_lab.server.fit_page import layout

layout.show()
