"use strict";(()=>{function c(o,t="",...e){let n=document.createElement(o);return t&&(n.className=t),n.append(...e),n}function b(o,t){let e=document.createElementNS("http://www.w3.org/2000/svg",o);for(let[n,r]of Object.entries(t))e.setAttribute(n,String(r));return e}var v=-1;async function z(o){let t=Uint8Array.from(atob(o),n=>n.charCodeAt(0)),e=new Blob([t]).stream().pipeThrough(new DecompressionStream("deflate"));return await new Response(e).json()}function l(o,t){let e=o[t];if(e===void 0)throw new RangeError(`the recording has no entry ${t}`);return e}function R(o,t){return l(o.lines,t).map(([,e])=>e).join("")}function S(o,t){return l(o.lines,t).map(([e,n])=>c("span",e,n))}function*N(o,t){for(let e=t;e!==v;e=l(o.calls,e).outer)yield e}function ie(o,t,e,n){let r=t+e;for(;r>0&&r<o.length-1&&!n(l(o,r));)r+=e;return r}function _(o,t,e,n){let r=new Set([v,...N(o,n)]);return ie(o.steps,t,e,i=>r.has(i.call))}function D(o,t,e){return _(o,t,e,l(o.steps,t).call)}function K(o,t){let e=o.calls[l(o.steps,t).call];return e?_(o,t,1,e.outer):t}function U(o,t,e,n){let r=s=>{let a=o.places[o.steps[s]?.place??v];return a?.[0]===e&&a[1][0]?.[0]===n},i=[...o.steps.keys()].filter(s=>r(s)&&!r(s-1));return i.find(s=>s>t)??i[0]??t}function O(o){let t=[];for(let e of o.calls)t.push((t[e.outer]??0)+1);return o.steps.map(e=>t[e.call]??0)}var se=650,q="M4 2.5v11l9-5.5z",ae="M5 3v10M11 3v10";function ce(o){let t=o.steps.length-1;return[{name:"First step",key:"Home",to:()=>0,icon:"M4 3v10M12 3 7 8l5 5"},{name:"Back",key:"ArrowLeft",to:e=>e-1,icon:"M10 3 5 8l5 5",caption:"Back"},{name:"Next",key:"ArrowRight",to:e=>e+1,icon:"m6 3 5 5-5 5",caption:"Next"},{name:"Last step",key:"End",to:()=>t,icon:"M12 3v10M4 3l5 5-5 5"},{name:"Step over",key:"Shift+ArrowRight",to:e=>D(o,e,1),icon:"M2 9c1-6 10-6 12 0m0-4v4h-4M8 12v1",caption:"Over"},{name:"Step out",key:"o",to:e=>K(o,e),icon:"M8 10V2M4.5 5.5 8 2l3.5 3.5M8 13v1",caption:"Out"},{name:"Step back over",key:"Shift+ArrowLeft",to:e=>D(o,e,-1)},{name:"Ten back",key:"PageUp",to:e=>e-10},{name:"Ten on",key:"PageDown",to:e=>e+10}]}var A=class{constructor(t,e){this.recording=t;this.show=e;this.last=t.steps.length-1,this.commands=ce(t),this.addButton("Play or pause","Space",this.playIcon,"",()=>{this.toggle()});for(let{name:r,key:i,to:s,icon:a,caption:p}of this.commands)a&&this.addButton(r,i,b("path",{d:a}),p??"",()=>{this.go(s(this.index))});Object.assign(this.slider,{type:"range",min:0,max:this.last,ariaLabel:"Step"}),this.slider.oninput=()=>{this.go(this.slider.valueAsNumber)},this.counter.style.minWidth=`${this.count(this.last).length}ch`;let n=c("div","track",le(O(t)),this.slider);n.title="The height shows how many calls are under way",this.root.append(n,this.counter)}recording;show;root=c("div","controls");index=0;commands;buttons=new Map;slider=c("input");counter=c("span","counter");playIcon=b("path",{d:q});last;timer;go(t){this.pause(),this.move(t)}press(t){if(t.ctrlKey||t.metaKey||t.altKey)return;let e=(t.shiftKey?"Shift+":"")+t.key,n=this.commands.find(r=>r.key===e);t.target instanceof HTMLButtonElement&&(e===" "||e==="Enter")?t.stopPropagation():(n||e===" ")&&(t.stopPropagation(),t.preventDefault(),n?this.go(n.to(this.index)):this.toggle())}move(t){let e=this.index=Math.max(0,Math.min(t,this.last));this.slider.valueAsNumber=e,this.slider.ariaValueText=this.counter.textContent=this.count(e);let n=[...e===0?["First step","Back"]:[],...e===this.last?["Next","Last step","Step over","Step out"]:[],...l(this.recording.steps,e).call===v?["Step out"]:[]];for(let[r,i]of this.buttons)i.ariaDisabled=String(n.includes(r));this.show(e)}toggle(){if(this.timer!==void 0){this.pause();return}this.move(this.index===this.last?0:this.index+1),this.playIcon.setAttribute("d",ae),this.timer=setInterval(()=>{this.move(this.index+1),(this.index===this.last||!this.root.isConnected)&&this.pause()},se)}pause(){clearInterval(this.timer),this.timer=void 0,this.playIcon.setAttribute("d",q)}count(t){return`${t+1} / ${this.last+1}`}addButton(t,e,n,r,i){let s=b("svg",{viewBox:"0 0 16 16"});s.append(n);let a=c("button",r.toLowerCase()+"-button",s,r);a.ariaLabel=t,a.title=`${t} (${e.replace("ArrowLeft","\u2190").replace("ArrowRight","\u2192")})`,a.onclick=i,this.buttons.set(t,a),this.root.append(a)}};function le(o){let t=o.reduce((r,i)=>Math.max(r,i),3),e=b("svg",{viewBox:`0 0 ${Math.max(o.length-1,1)} ${t}`,preserveAspectRatio:"none"}),n=o.map((r,i)=>`V${t-r}H${i+.5}`).join("");return e.append(b("path",{d:`M0 ${t}${n}V${t}`})),e}var L=21,W=19,pe=4,de=9;function Y(o){let t=he(o),e=s=>l(o.boxes,s).label!=="",n=[...t.keys()],r=new P(de);for(let s of n.filter(e)){let a=l(t,s);a.height=(a.rows.size+1)*L+pe,r.add(a,0)}let i=new P(L-W);for(let s of n.filter(a=>!e(a))){let a=l(t,s),p=l(o.boxes,s).parent,[d,h]=a.namedBy??[p,""],u=l(t,p===0?d:p),m=p===0||d===p?u.rows.get(h)??0:0;a.height=W,i.add(a,T(u,m)-W/2)}return t}function T(o,t){return o.top+(t+.5)*L+1}function he(o){let t=o.boxes.map(()=>({top:0,height:0,first:1/0,last:0,rows:new Map}));o.steps.forEach((e,n)=>{for(let r of e.contents){let i=l(t,l(o.contents,r)[0]);i.first=Math.min(i.first,n),i.last=n}});for(let[e,n]of o.contents){let r=l(t,e).rows;for(let i of n){let[s,,a]=l(o.rows,i);r.has(s)||r.set(s,r.size+1);for(let p of a)l(t,p).namedBy??=[e,s]}}return t}var P=class{constructor(t){this.gap=t}gap;standing=[];add(t,e){this.standing=this.standing.filter(n=>n.last>=t.first),t.top=e;for(let n of this.standing){if(t.top+t.height+this.gap<=n.top)break;t.top=Math.max(t.top,n.top+n.height+this.gap)}this.standing.push(t),this.standing.sort((n,r)=>n.top-r.top)}};var J=22,w=class{root;remark=c("span","remark");body=c("div","body");constructor(t){let e=c("header","",t,this.remark);this.root=c("section",t.toLowerCase(),e,this.body),this.root.ariaLabel=t,this.body.tabIndex=-1}reveal(t){let e=this.body.getBoundingClientRect().top-this.body.scrollTop,n=this.body.scrollTop;for(let r of t){let i=r.getBoundingClientRect();n=Math.max(n,i.bottom-e+J-this.body.clientHeight),n=Math.min(n,i.top-e-J)}this.body.scrollTop=n}revealMarks(){let t=[...this.body.querySelectorAll(".next, .new, .failed")];this.reveal([...t.slice(-1),...t.slice(0,1)])}};var E=26,C=40,me=3,Q=170,ue=140,fe=7.9,I=class extends w{constructor(e){super("Environment");this.recording=e;this.places=Y(e),this.height=this.places.reduce((r,i)=>Math.max(r,i.top+i.height),0),this.canvas.style.height=`${this.height+6}px`,this.body.append(this.canvas);let n=(r,i)=>(R(e,r).length+i.length)*fe;for(let{label:r,title:i}of e.boxes){let s=r?"frame":"function";this.wanted[s]=Math.max(this.wanted[s],n(i,r)+18)}for(let[r,i]of e.rows)this.wanted.frame=Math.max(this.wanted.frame,n(i,r)+42)}recording;height;places;canvas=c("div","canvas");wanted={frame:Q,function:0};frameWidth=0;show(e,n){let r=Math.min(this.wanted.function,ue),i=this.canvas.clientWidth-E-(r&&C+r);this.frameWidth=Math.max(Math.min(this.wanted.frame,i),Q/2);let[s,a]=[this.contentsOf(e),this.contentsOf(n)],p=this.ancestry(e.frame),d=b("svg",{class:"wires"}),h=[...s].map(([m,k])=>{let M=l(this.recording.boxes,m).label!=="",g=M?this.frame(m,k,a.get(m),d):this.closure(m,d);return M&&m&&d.append(this.toParent(m,p.includes(m))),g.classList.toggle("fresh",!a.has(m)),g.classList.toggle("current",m===e.frame),g.classList.toggle("in-scope",p.includes(m)),g.dataset.box=String(m),g.style.top=`${l(this.places,m).top}px`,g.style.height=`${l(this.places,m).height}px`,g});this.canvas.replaceChildren(...h,d),this.remark.textContent=e.cut?"only the nearest part":"";let u=m=>[...this.canvas.querySelectorAll(m)];this.reveal([...u(".fresh"),...u(".current"),...u(":not(.fresh) > .changed")])}contentsOf(e){return new Map(e.contents.map(n=>l(this.recording.contents,n)))}ancestry(e){let n=[];for(let r=e;r!==v;r=l(this.recording.boxes,r).parent)n.push(r);return n}frame(e,n,r,i){let{label:s,title:a}=l(this.recording.boxes,e),p=l(this.places,e),d=[c("span","label",s),...S(this.recording,a)],h=c("div","frame",c("div","title clipped",...d));h.style.left=`${E}px`,h.style.width=`${this.frameWidth}px`;for(let u of n){let[m,k,M]=l(this.recording.rows,u),g=p.rows.get(m)??0,x=!r?.includes(u),$=c("span","value clipped",...S(this.recording,k)),f=c("div","binding",c("span","name clipped",m),$);f.classList.toggle("changed",x),f.classList.toggle("points",M.length>0),f.style.top=`${g*L}px`,f.title=`${m} ${R(this.recording,k)}`,h.append(f);let y=T(p,g);i.append(...M.map(V=>this.pointer(y,V,x)))}return h}closure(e,n){let{title:r,parent:i,code:s}=l(this.recording.boxes,e),a=c("div","closure clipped",...S(this.recording,r)),p=`made in ${l(this.recording.boxes,i).label}`;a.title=[...s.map(h=>R(this.recording,h)),p].join(`
`);let d=E+this.frameWidth;if(a.style.left=`${d+C}px`,a.style.maxWidth=`calc(100% - ${d+C}px)`,i){let[h,u]=[l(this.places,e).top+5,l(this.places,i).top+6];n.append(X("captures",d+C+2,h,d,u))}return a}pointer(e,n,r){let{top:i,height:s}=l(this.places,n),a=E+this.frameWidth,d=X(r?"pointer changed":"pointer",a-10,e,a+C,i+s/2);return d.append(b("circle",{cx:a-10,cy:e,r:2.5})),d}toParent(e,n){let r=l(this.recording.boxes,e).parent,i=2+6*((this.ancestry(r).length-1)%me),s=T(l(this.places,e),0)-4,a=T(l(this.places,r),0)+4;return Z(n?"parent in-scope":"parent",`M${E} ${s}H${i}V${a}`,E,a,1)}};function X(o,t,e,n,r){let i=Math.sign(n-t),[s,a]=[(t+n)/2,n-7*i],p=`${s+8*i} ${e} ${s-8*i} ${r}`;return Z(o,`M${t} ${e}C${p} ${a} ${r}`,n,r,i)}function Z(o,t,e,n,r){let i=b("g",{class:o}),s=e-7*r;return i.append(b("path",{d:`${t}H${s}`}),b("polygon",{points:`${e},${n} ${s},${n-3.5} ${s},${n+3.5}`})),i}var F=200,H=class extends w{constructor(e,n){super("Source");this.recording=e;this.goToLine=n}recording;goToLine;show(e){let[n,r]=this.recording.places[e.place]??[0,[]],i=this.recording.sources[n];if(!i)return;let s=new Map(r);this.remark.textContent=this.recording.sources.length>1?i.name:"";let a=i.lines.map(([p,d])=>{let h=c("span","line-number",String(p));h.title="Go to the next step on this line",h.onclick=()=>{this.goToLine(n,p)};let u=c("span","",...S(this.recording,s.get(p)??d));return c("div",p===r[0]?.[0]?"line here":"line",h,u)});this.body.replaceChildren(...a),this.revealMarks()}},B=class extends w{constructor(e){super("Expression");this.recording=e}recording;show(e){let n=e.expression.map(r=>S(this.recording,r));this.body.replaceChildren(...n.map(r=>c("div","",...r))),this.revealMarks()}},G=class extends w{constructor(e){super("Calls");this.recording=e}recording;show(e){let n=[...N(this.recording,e.call)],r=n.slice(0,F).map(i=>this.entry(i));n.length>F&&r.push(c("div","muted",`\u2026 and ${n.length-F} more`)),this.remark.textContent=n.length>1?`${n.length-1} waiting`:"",this.body.replaceChildren(...r),this.body.scrollTop=0}entry(e){let n=l(this.recording.calls,e),r=n.frame===v?"":l(this.recording.boxes,n.frame).label,i=c("span","clipped",...S(this.recording,n.text)),s=c("div","call",c("span","label",r),i);return n.tail&&s.append(c("span","remark","tail call")),s.title=R(this.recording,n.text),s}},j=class extends w{constructor(e){super("Output");this.recording=e}recording;show(e,n){let{output:r}=this.recording;this.body.replaceChildren(r.slice(0,n.printed).join(""),c("span","new",r.slice(n.printed,e.printed).join(""))),this.body.scrollTop=this.body.scrollHeight}};var ge=19,ee=36,be=500,xe="\u2190 \u2192 step \xB7 Shift+\u2192 over \xB7 O out \xB7 Space play";function te(o,t){let{steps:e}=o,n=new H(o,(f,y)=>{h.go(U(o,h.index,f,y))}),r=new B(o),i=new I(o),[s,a]=[new G(o),new j(o)],p=c("span","note");p.ariaLive="polite";let d=f=>{let[y,V]=[l(e,f),l(e,Math.max(f-1,0))];p.textContent=p.title=y.note,x.dataset.mark=y.mark;for(let re of[n,r,i,s,a])re.show(y,V)},h=new A(o,d),u=c("div","foot",s.root);o.output.length&&u.append(a.root);let m=c("div","side",n.root,r.root),k=c("div","side",i.root,u),M=c("div","panes",m,k),g=c("div","caption",p,c("span","keys",xe)),x=c("div","panel",h.root,g,M);Object.assign(x,{tabIndex:0,role:"group",ariaLabel:"Player"});for(let[f,y]of Object.entries(o.colours))x.style.setProperty(`--${f}`,y);let $=ve(o,i.height);M.style.height=`${$.whole}px`,r.root.style.height=`${$.expression}px`,u.style.height=`${$.foot}px`,x.onkeydown=f=>{h.press(f)},h.root.onclick=f=>{f.detail&&x.focus({preventScroll:!0})},t.append(x),h.go(0),new ResizeObserver(()=>{d(h.index)}).observe(x)}function ve(o,t){let e=(d,h,u)=>ee+ge*Math.min(d.reduce((m,k)=>Math.max(m,k),h),u),n=e(o.sources.map(d=>d.lines.length),3,1/0),r=o.steps.map(d=>d.expression.length),i=o.output.join("").split(`
`).length-1,s=e([...O(o),i],2,5),a=Math.max(n+e(r,2,1/0),ee+t+12+s),p=Math.min(a,be);return{whole:p,foot:s,expression:Math.max(p-n,e(r,2,8))}}var ne=`slot { display: none; }
@media print { slot { display: block; } .panel { display: none; } }
* { box-sizing: border-box; }

/* Every colour is mixed with the page's ink or paper, so that it suits any theme. */
.panel {
  --ink: var(--jp-content-font-color0, CanvasText);
  --paper: var(--jp-layout-color0, Canvas);
  --rule: color-mix(in srgb, var(--ink) 18%, var(--paper));
  --shade: color-mix(in srgb, var(--ink) 5%, var(--paper));
  --faint: color-mix(in srgb, var(--ink) 65%, var(--paper));
  --amber: #e0a100;
  --green: #2eae6a;
  --mark: var(--amber);
  max-width: 1200px; min-width: 560px; overflow: hidden;
  border: 1px solid var(--rule); border-radius: 8px; outline: 0;
  color: var(--ink); background: var(--paper);
  font: 13px/19px system-ui, sans-serif; text-align: left;
}
.panel:focus-within { border-color: var(--function); }
[data-mark="new"], [data-mark="none"], .new { --mark: var(--green); }
[data-mark="failed"] { --mark: var(--error); }

.keyword, .label { --hue: var(--keyword); }
.function { --hue: var(--function); }
.number { --hue: var(--number); }
.string { --hue: var(--string); }
.constant { --hue: var(--constant); }
.error { --hue: var(--error); }
.keyword, .label, .function, .number, .string, .constant, .error {
  color: color-mix(in srgb, var(--hue) 72%, var(--ink));
}
.muted, .remark, .keys, .line-number, header { color: var(--faint); }
.next, .new, .failed {
  padding: 2px 0; background: color-mix(in srgb, var(--mark) 22%, transparent);
}
.clipped, .note { overflow: hidden; white-space: pre; text-overflow: ellipsis; }

.controls { display: flex; align-items: center; gap: 4px; padding: 6px 10px; background: var(--shade); }
button {
  display: flex; align-items: center; gap: 3px; height: 28px; padding: 0 7px;
  border: 1px solid var(--rule); border-radius: 6px;
  color: inherit; background: var(--paper); font: inherit; cursor: pointer; user-select: none;
}
button:hover { border-color: var(--function); }
button:first-child { margin-right: 8px; }
button svg { width: 14px; fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round; }
button[aria-disabled="true"] { opacity: 0.4; cursor: default; }
.next-button { flex-direction: row-reverse; border-color: transparent; color: #fff; background: #1f6fd0; }
.over-button { margin-left: 8px; }
.counter { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.track { position: relative; flex: 1; height: 32px; margin: 0 4px 0 10px; }
.track svg { position: absolute; left: 5px; width: calc(100% - 10px); height: 28px; fill: var(--function); opacity: 0.35; }
input {
  position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; appearance: none; cursor: pointer;
  background: linear-gradient(var(--faint), var(--faint)) 5px 28px / calc(100% - 10px) 2px no-repeat;
}
input::-webkit-slider-thumb { appearance: none; width: 10px; height: 32px; border: 2px solid var(--shade); border-radius: 5px; background: var(--function); }
input::-moz-range-thumb { width: 6px; height: 28px; border: 2px solid var(--shade); border-radius: 5px; background: var(--function); }

.caption { display: flex; gap: 12px; padding: 5px 10px; border: solid var(--rule); border-width: 1px 0; }
.note { flex: 1; padding-left: 8px; border-left: 4px solid var(--mark); font-size: 14px; font-weight: 600; }
.keys { display: none; font-size: 12px; white-space: nowrap; }
.panel:focus-within .keys { display: block; }

.panes, .foot, .side, section, .line, .call, .binding { display: flex; }
.side, section { flex-direction: column; }
.side, .source, .environment, .foot > * { flex: 1; min-width: 0; min-height: 0; }
.side + .side, .output { border-left: 1px solid var(--rule); }
.expression, .foot { flex: none; border-top: 1px solid var(--rule); }
.foot > .calls { flex: 1.4; }
header { padding: 4px 10px 0; font-size: 12px; font-weight: 600; white-space: nowrap; overflow: hidden; }
.remark { margin-left: 8px; font: 12px/19px system-ui, sans-serif; white-space: nowrap; }
.body {
  flex: 1 1 0; padding: 4px 10px 6px; overflow: hidden auto; outline: 0;
  scrollbar-width: thin; scrollbar-color: var(--rule) transparent;
  font: 13px/19px Menlo, Consolas, "DejaVu Sans Mono", monospace;
  white-space: pre-wrap; overflow-wrap: anywhere;
}
.source .body { padding-left: 0; }
.line-number { flex: none; min-width: 34px; padding-right: 9px; text-align: right; cursor: pointer; user-select: none; }
.line-number:hover { text-decoration: underline; }
.here .line-number { color: var(--ink); font-weight: bold; box-shadow: inset 3px 0 var(--mark); }
.call .label { flex: none; min-width: 4ch; padding-right: 1ch; }
.call:first-child { margin: 0 -6px; padding: 0 6px; border-radius: 4px; background: color-mix(in srgb, var(--function) 14%, transparent); }

.environment .body { padding-left: 6px; scrollbar-gutter: stable; }
.canvas { position: relative; }
.frame, .closure, .binding, .wires { position: absolute; }
.frame { border: 1px solid var(--rule); border-radius: 6px; background: var(--shade); }
.frame.in-scope { border-color: var(--function); }
.frame.current { box-shadow: 0 0 0 1px var(--function); background: color-mix(in srgb, var(--function) 12%, var(--paper)); }
.title, .binding { height: 21px; padding: 0 7px; line-height: 21px; }
.title .label { font-weight: bold; }
.binding { left: 0; right: 0; gap: 1ch; }
.binding.points { padding-right: 16px; }
.binding.changed { background: color-mix(in srgb, var(--green) 26%, transparent); }
.name { flex: none; max-width: 100%; }
.name:has(+ :not(:empty)) { max-width: 70%; }
.name:has(+ :not(:empty))::after { content: ":"; color: var(--faint); }
.closure {
  padding: 0 7px; line-height: 17px; border: 1px solid var(--function); border-radius: 10px; cursor: help;
}
.closure.fresh { border-color: var(--green); background: color-mix(in srgb, var(--green) 26%, transparent); }
.wires { inset: 0; width: 100%; height: 100%; overflow: visible; pointer-events: none; fill: currentColor; }
.wires path { fill: none; stroke: currentColor; stroke-width: 1.4; stroke-linejoin: round; }
.parent { color: color-mix(in srgb, var(--ink) 35%, var(--paper)); }
.parent.in-scope, .captures { color: var(--faint); }
.parent.in-scope path { stroke-width: 2; }
.captures path { stroke-dasharray: 3 2; }
.pointer { color: var(--function); }
.pointer.changed { color: var(--green); }
`;async function we(o){let t=await z(o.dataset.recording??"");if(o.shadowRoot)return;let e=o.attachShadow({mode:"open"});e.append(c("style","",ne),Object.assign(c("slot"),{name:"still"})),te(t,e)}var oe=document.currentScript?.previousElementSibling,ke=oe?.matches(".lisp-player")?[oe]:document.querySelectorAll(".lisp-player");for(let o of ke)o instanceof HTMLElement&&!o.shadowRoot&&we(o);})();
