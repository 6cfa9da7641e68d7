from arma_lab.practice.page import layout

layout.show()
