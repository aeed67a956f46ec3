"""The form's Python side, sent what the browser sends."""


def do(form, action, argument="", content=None, value="", **fields):
    message = {"do": action, "argument": argument, "fields": fields, "value": value, "id": "x"}
    form._receive(message, [content] if content else [])
    return form._answer
