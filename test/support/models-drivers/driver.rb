# Answers each [file, module, payload text] on standard input with what parse, then stringify, makes of it.
require "json"

def answer(path, name, text)
  require path
  event = Object.const_get(name)
  begin
    payload = event.parse(text.b)
  rescue Object.const_get(name[/\w+/])::ValidationError => e
    return { error: e.message }
  end
  event.validate(JSON.parse(text))
  { type: payload.class.name[/\w+\z/], text: event.stringify(payload) }
end

puts JSON.generate(JSON.parse($stdin.read).map { |question| answer(*question) })
