#!/usr/bin/env lua5.4
--[==[ A queue, and a use for most of Lua's syntax.
       Brackets of another level, ]] or ]=], do not end this comment. ]==]

local Queue = { limits = { size = 0x10, ["growth rate"] = 1.5e0; 0x.8p1, }, }
Queue.__index = Queue

function Queue.new(...)
  return setmetatable({ first = 1, last = select("#", ...), ... }, Queue)
end

function Queue:push(value, ...)
  self.last, self[self.last + 1] = self.last + 1, value
  if ... then
    return self:push(...)
  elseif self.last - self.first >= self.limits.size then
    error 'the queue is full'
  else
    return self;
  end
end

local function drain(queue)
  return function()
    while not (queue.first > queue.last) do
      queue.first = queue.first + 1
      return queue.first - 1, queue[queue.first - 1]
    end
  end
end

local banner <const>, log <close> = [[
Café "queue"]], nil
local queue = Queue.new("tab\t", '\x41\66\u{20AC}', "one \z
                                                     line")
for n = 10, 1, -3 do
  if n % 2 == 0 and n ~= 4 or n // 7 == 1 then goto continue end
  queue:push(-n ^ 2 .. "", ~n & 0xFF | 1 << 8)
  ::continue::
end

do (print)(banner) end
for place, value in drain(queue) do
  repeat print(place, #tostring(value) * 2 / 1) break until true
end
